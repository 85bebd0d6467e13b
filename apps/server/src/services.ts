import type { Status } from '@leasehold/contract';
import type { EngineCommands, Log, NodeCommands } from '@leasehold/engine';
import type { Store } from '@leasehold/store';
import type { AddressService } from './addresses/service.ts';
import type { BackupFolder } from './backups/backup-folder.ts';
import type { Restore } from './backups/routes.ts';
import type { ConfigFileService } from './config/from-file/file-service.ts';
import type { ConfigService } from './config/service.ts';
import type { AlertList } from './monitoring/alert-list.ts';
import type { EventLog } from './monitoring/events/event-log.ts';
import type { Trends } from './monitoring/series/trends.ts';
import type { Webhooks } from './monitoring/webhooks/webhooks.ts';
import type { SiteNode } from './nodes/node.ts';
import type { Sweeps } from './sweeps/service.ts';

/** Every service of the running server. Each feature's routes declare the few of them that they use. */
export interface Services {
  readonly log: Log;
  readonly store: Store;
  readonly engine: EngineCommands & Pick<NodeCommands, 'replicationState'>;
  readonly node: SiteNode;
  readonly config: ConfigService;
  readonly configFile: ConfigFileService;
  readonly addresses: AddressService;
  readonly events: EventLog;
  readonly alerts: AlertList;
  readonly trends: Trends;
  readonly webhooks: Webhooks;
  readonly sweeps: Sweeps;
  readonly backups: BackupFolder;
  readonly restore: Restore | undefined;
  readonly status: () => Promise<Status>;
}
