import type { Journal, UpdateResult } from '@leasehold/contract';
import type { NameRegistry } from '@leasehold/naming';

/** Clients retransmit after about four seconds (RFC 2131 §4.1), so the ACK must be there well before. */
const LONGEST_WAIT_MS = 2000;

type Waiter = () => void;

/** The ACKs that `waitForDns` holds. */
export class UpdateWaiters {
  readonly #waiters = new Map<string, Set<Waiter>>();
  readonly #registry: NameRegistry;
  readonly #journal: Journal;

  constructor(registry: NameRegistry, journal: Journal) {
    this.#registry = registry;
    this.#journal = journal;
  }

  wait(address: string, done: (result: UpdateResult) => void): void {
    const waiters = this.#waiters.get(address) ?? new Set();
    const finish = (): void => {
      if (!waiters.delete(finish)) return;
      if (waiters.size === 0) this.#waiters.delete(address);
      clearTimeout(timer);
      done(this.#registry.updateResult(address));
    };
    const timer = setTimeout(finish, LONGEST_WAIT_MS).unref();
    this.#waiters.set(address, waiters.add(finish));
    this.changed(address);
  }

  /** The result may have renamed the client, so the ACK also waits for that to be on disk. */
  changed(address: string): void {
    const waiters = this.#waiters.get(address);
    if (waiters === undefined || this.#registry.leaseName(address).dnsStatus === 'pending') return;
    for (const finish of waiters) this.#journal.afterCommit(finish);
  }
}
