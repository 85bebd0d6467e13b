import type { Client } from '@leasehold/dns';
import type { StoreLocation } from '@leasehold/store/writer';
import type { EngineCommands, EngineEvents } from './commands.ts';
import type { Log } from './log.ts';

/** All that the engine's thread is started with. */
export interface EngineSetup {
  readonly location: StoreLocation;
  readonly nodeName: string;
  readonly termMs: number;
}

export interface EngineOptions extends EngineSetup {
  readonly log: Log;
  readonly onEvents: (news: EngineEvents) => void;
  /** Only on PostgreSQL. It comes in order with the news. */
  readonly onRole: (isActive: boolean) => void;
  /** A standby was sent a signed update. Gives the active node's reply. */
  readonly forwardUpdate: (bytes: Uint8Array, client: Client) => Promise<Uint8Array | undefined>;
  /** A thread died. Nothing is served any more, so the process should end. */
  readonly onFailure: (error: Error) => void;
}

/** What the engine is asked as one node among others. */
export interface NodeCommands {
  /** `position` is of the last change that it has. */
  replicationState(): Promise<{ position: number; holdsTerm: boolean }>;
  /** From now on it claims a vacant term. Resolves once it has looked for one. */
  contend(): Promise<void>;
  /** Resolves once memory has all that was stored before the call, or the database has failed. */
  catchUp(): Promise<void>;
  /** Gives up the term, to that node before any other. False if it holds none. */
  handOver(successor: string): Promise<boolean>;
  answerUpdate(bytes: Uint8Array, client: Client): Promise<Uint8Array | undefined>;
}

/** The engine as the API's thread holds it. It is loaded, and opens no socket until `applyConfig`. */
export interface EngineHandle extends EngineCommands, NodeCommands {
  /** Closes the sockets, waits for the last commit, gives up the term, and ends the threads. */
  stop(): Promise<void>;
}
