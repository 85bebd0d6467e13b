import type { Alert, Changes, ConflictRecord, LeaseRecord } from '@leasehold/contract';
import type { EngineEvents } from './commands.ts';

const INTERVAL_MS = 50;
/**
 * At most 4,000 leases are reported a second. Beyond that, readers are told to reload, which leaves the CPU to the
 * packets.
 */
const MOST_LEASES = 200;

/** Gathers committed changes, and passes them to the API's thread a few at a time. */
export class EventPublisher {
  readonly #publish: (news: EngineEvents) => void;
  #leases: LeaseRecord[] = [];
  #conflicts = new Map<string, ConflictRecord>();
  #alerts: readonly Alert[] | undefined;
  /** The first list is published even if it is empty, since it says that an earlier process's alerts are over. */
  #lastAlerts = '';
  #overflowed = false;
  #timer: NodeJS.Timeout | undefined;

  constructor(publish: (news: EngineEvents) => void) {
    this.#publish = publish;
  }

  committed({ put: { leases = [], conflicts = [] } }: Changes): void {
    if (leases.length === 0 && conflicts.length === 0) return;
    this.#overflowed ||= this.#leases.length + leases.length > MOST_LEASES;
    if (this.#overflowed) this.#leases = [];
    else this.#leases.push(...leases);
    for (const conflict of conflicts) this.#conflicts.set(conflict.id, conflict);
    this.#schedule();
  }

  alerts(alerts: readonly Alert[]): void {
    const text = JSON.stringify(alerts);
    if (text === this.#lastAlerts) return;
    this.#lastAlerts = text;
    this.#alerts = alerts;
    this.#schedule();
  }

  /** Readers are told to fetch everything afresh. */
  overflow(): void {
    this.#overflowed = true;
    this.#schedule();
  }

  /** Makes the next call of `alerts` publish them, even if they have not changed. */
  forgetAlerts(): void {
    this.#lastAlerts = '';
  }

  flush(): void {
    if (this.#timer === undefined) return;
    clearTimeout(this.#timer);
    const conflicts = [...this.#conflicts.values()];
    this.#publish({ leases: this.#leases, conflicts, alerts: this.#alerts, overflowed: this.#overflowed });
    this.#leases = [];
    this.#conflicts = new Map();
    this.#alerts = undefined;
    this.#overflowed = false;
    this.#timer = undefined;
  }

  close(): void {
    clearTimeout(this.#timer);
  }

  #schedule(): void {
    this.#timer ??= setTimeout(() => this.flush(), INTERVAL_MS);
  }
}
