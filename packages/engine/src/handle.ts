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
  /** Called when the node becomes active or a standby, in order with `onEvents`. That happens only on PostgreSQL. */
  readonly onRole: (isActive: boolean) => void;
  /** Forwards a signed DNS update from a standby to the active node, and returns that node's reply. */
  readonly forwardUpdate: (bytes: Uint8Array, client: Client) => Promise<Uint8Array | undefined>;
  /** A thread died. Nothing is served any more, so the process should end. */
  readonly onFailure: (error: Error) => void;
}

/** The commands that concern the engine's role among several nodes. */
export interface NodeCommands {
  /** The position of the last change that this node has applied, and whether it holds the term. */
  replicationState(): Promise<{ position: number; holdsTerm: boolean }>;
  /** Lets this node claim the term whenever it is vacant. Resolves after the first check for a vacancy. */
  contend(): Promise<void>;
  /** Resolves once memory has all that was stored before the call, or the database has failed. */
  catchUp(): Promise<void>;
  /**
   * Gives up the term, and gives that node the first chance to claim it. Returns false if this node does not hold it.
   */
  handOver(successor: string): Promise<boolean>;
  answerUpdate(bytes: Uint8Array, client: Client): Promise<Uint8Array | undefined>;
}

/** The engine as the API's thread holds it. It is loaded, and opens no socket until `applyConfig`. */
export interface EngineHandle extends EngineCommands, NodeCommands {
  /** Closes the sockets, waits for the last commit, gives up the term, and ends the threads. */
  stop(): Promise<void>;
}
