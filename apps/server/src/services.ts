import type { Status } from '@leasehold/contract';
import type { Store } from '@leasehold/store';
import type { ConfigService } from './config/service.ts';
import type { EngineCommands } from './engine/commands.ts';
import type { EventLog } from './events/event-log.ts';
import type { Log } from './log.ts';

/** What the routes work with. */
export interface Services {
  readonly log: Log;
  readonly store: Store;
  readonly engine: EngineCommands;
  readonly config: ConfigService;
  readonly events: EventLog;
  readonly status: () => Promise<Status>;
}
