/** Any thread may find that the database has failed. It says so on a channel, which the main thread listens to. */
import { BroadcastChannel } from 'node:worker_threads';
import { StoreDamaged, type StoreUnavailable } from './errors.ts';

export interface FailureReport {
  readonly message: string;
  readonly isDamage: boolean;
}

/** `database` is the file's path, or PostgreSQL's URL. The channel does not leave the process. */
function channelOf(database: string): BroadcastChannel {
  return new BroadcastChannel(`leasehold store ${database}`);
}

export function reported<Failure extends StoreUnavailable>(database: string, failure: Failure): Failure {
  const channel = channelOf(database);
  channel.postMessage({ message: failure.message, isDamage: failure instanceof StoreDamaged } satisfies FailureReport);
  channel.close();
  return failure;
}

/** Gives the way to stop listening. */
export function watchFailures(database: string, listener: (report: FailureReport) => void): () => void {
  const channel = channelOf(database);
  channel.onmessage = ({ data }) => listener(data as FailureReport);
  channel.unref();
  return () => channel.close();
}
