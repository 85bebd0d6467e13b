import type { Api } from '../../http/api.ts';
import { readHostFacts } from '../proposal/host.ts';
import type { ConfigService } from '../service.ts';
import { batchRoute } from './batch.ts';
import { collections } from './collections.ts';
import { documentRoutes, settingsRoutes } from './document.ts';
import { entryRoutes } from './entries.ts';
import { exportRoutes } from './exports.ts';
import type { FreeAddresses } from './free-addresses.ts';
import { revertRoute } from './revert.ts';
import { revisionRoutes } from './revisions.ts';
import { startingPointRoutes } from './starting-points.ts';

export function configRoutes(api: Api, service: ConfigService, free: FreeAddresses, readHost = readHostFacts): void {
  documentRoutes(api, service);
  settingsRoutes(api, service);
  revisionRoutes(api, service);
  revertRoute(api, service);
  for (const collection of collections) entryRoutes(api, service, free, collection);
  batchRoute(api, service, free);
  startingPointRoutes(api, service, readHost);
  exportRoutes(api, service);
}
