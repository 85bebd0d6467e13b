import type { Status } from '@leasehold/contract';
import type { EngineCommands, Log, NodeCommands } from '@leasehold/engine';
import type { Store } from '@leasehold/store';
import type { SiteNode } from './cluster/node.ts';
import type { ConfigService } from './config/service.ts';
import type { EventLog } from './events/event-log.ts';
import type { AlertBoard } from './operation/alert-board.ts';
import type { BackupFolder } from './operation/backup-folder.ts';
import type { Trends } from './operation/trends.ts';
import type { Webhooks } from './operation/webhooks.ts';

/** What the routes work with. */
export interface Services {
  readonly log: Log;
  readonly store: Store;
  readonly engine: EngineCommands & Pick<NodeCommands, 'place'>;
  readonly node: SiteNode;
  readonly config: ConfigService;
  readonly events: EventLog;
  readonly alerts: AlertBoard;
  readonly trends: Trends;
  readonly webhooks: Webhooks;
  readonly backups: BackupFolder;
  /** Stops the server, puts that backup in place, and starts again. */
  readonly restore: ((backup: string, by: string) => void) | undefined;
  readonly status: () => Promise<Status>;
}
