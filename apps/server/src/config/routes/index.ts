import type { Api } from '../../http/api.ts';
import { readHostFacts } from '../proposal/host.ts';
import type { ConfigService } from '../service.ts';
import { collections } from './collections.ts';
import { documentRoutes, settingsRoutes } from './document.ts';
import { entryRoutes } from './entries.ts';
import { exportRoutes } from './exports.ts';
import { revisionRoutes } from './revisions.ts';
import { startingPointRoutes } from './starting-points.ts';

export function configRoutes(api: Api, service: ConfigService, readHost = readHostFacts): void {
  documentRoutes(api, service);
  settingsRoutes(api, service);
  revisionRoutes(api, service);
  for (const collection of collections) entryRoutes(api, service, collection);
  startingPointRoutes(api, service, readHost);
  exportRoutes(api, service);
}
