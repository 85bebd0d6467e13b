import type { Log } from '../log.ts';
import type { EngineCommands, EngineNews } from './commands.ts';

export interface EngineOptions {
  /** The SQLite file, already migrated. */
  readonly databasePath: string;
  readonly log: Log;
  readonly onNews: (news: EngineNews) => void;
  /** A thread died. Nothing is served any more, so the process should end. */
  readonly onFailure: (error: Error) => void;
}

/** The engine as the API's thread holds it. It is loaded, and opens no socket until `applyConfig`. */
export interface EngineHandle extends EngineCommands {
  /** Closes the sockets, waits for the last commit, and ends the threads. */
  stop(): Promise<void>;
}
