import type { Listener } from '@leasehold/contract';
import type { Log } from '../log.ts';
import { DnsListener } from './listener.ts';
import { type Handler, TcpConnections } from './tcp-connections.ts';

/** Keeps the open sockets equal to `dns.listen`. */
export class Listeners {
  readonly #handle: Handler;
  readonly #log: Log;
  readonly #connections: TcpConnections;
  readonly #listeners = new Map<string, DnsListener>();
  #wanted: readonly string[] = [];
  #work = Promise.resolve();

  constructor(handle: Handler, log: Log) {
    this.#handle = handle;
    this.#log = log;
    this.#connections = new TcpConnections(handle);
  }

  get statuses(): Listener[] {
    return Array.from(this.#listeners.values(), (listener) => listener.status);
  }

  configure(endpoints: readonly string[]): Promise<void> {
    this.#wanted = endpoints;
    return this.retry();
  }

  /** Tries again whichever could not be opened. */
  retry(): Promise<void> {
    this.#work = this.#work.then(() => this.#converge());
    return this.#work;
  }

  async #converge(): Promise<void> {
    const wanted = this.#wanted;
    // Closing comes first, because the new address may overlap the old.
    for (const [name, listener] of this.#listeners) {
      if (wanted.includes(name)) continue;
      this.#listeners.delete(name);
      await listener.close();
    }
    for (const name of wanted) {
      const listener = this.#listeners.get(name) ?? new DnsListener(name, this.#handle, this.#connections, this.#log);
      this.#listeners.set(name, listener);
      await listener.open();
    }
  }

  async close(): Promise<void> {
    await this.configure([]);
    this.#connections.close();
  }
}
