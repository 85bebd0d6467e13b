/**
 * Finds the devices in the leases that the engine reports anyway, so the packet path does nothing more. A rush is left
 * alone, and its devices are read from the stored leases afterwards, as are those that came just before a takeover.
 */
import type { EngineEvents, Log } from '@leasehold/engine';
import type { LeaseOfDevice, Store } from '@leasehold/store';
import { messageOf } from '../../startup-error.ts';
import type { Arrival, NewDevices } from './new-devices.ts';

const STEP_MS = 100;
/** Leases are gathered for this long, so that they share a write. */
const GATHER_MS = 500;
/** More new leases than this in that time are a rush. */
const MOST_GATHERED = 100;
const CALM_MS = 2000;
/** A rush that lasts longer than this is caught up with all the same. */
const LONGEST_WAIT_MS = 60_000;
const RETRY_MS = 10_000;
/** A client may repeat its first request. A later one is a renewal. */
export const FIRST_EXCHANGE_MS = 10_000;
/** A lease that began longer ago is no news, whatever has kept its device from being remembered. */
const NEWS_MS = 3_600_000;

export interface LeaseWatchDependencies {
  readonly known: Pick<Store['knownDevices'], 'unknownLeases'>;
  readonly newDevices: Pick<NewDevices, 'meet'>;
  readonly log: Log;
}

function isUnrenewed({ startedAt, renewedAt }: LeaseOfDevice): boolean {
  return renewedAt - startedAt < FIRST_EXCHANGE_MS;
}

function arrivalOf(lease: LeaseOfDevice): Arrival {
  const { subnet, address, mac, clientId, hostname, reserved, importedIn, startedAt } = lease;
  const isExpected = reserved || importedIn !== null || !isUnrenewed(lease) || Date.now() - startedAt > NEWS_MS;
  return { subnet, address, mac, clientId, hostname, foundBy: 'dhcp', isExpected };
}

export class LeaseWatch {
  readonly #deps: LeaseWatchDependencies;
  #isActive = false;
  #gathered: LeaseOfDevice[] = [];
  /** Since when some leases have gone unread. */
  #behindSince: number | undefined;
  #rushedAt = -Infinity;
  #reading: AsyncGenerator<LeaseOfDevice[]> | undefined;
  #timer: NodeJS.Timeout | undefined;
  #step: Promise<void> | undefined;
  #isFailing = false;

  constructor(deps: LeaseWatchDependencies) {
    this.#deps = deps;
  }

  /** Only the active node watches. */
  setActive(isActive: boolean): void {
    this.#isActive = isActive;
    this.#gathered = [];
    this.#reading = undefined;
    this.#behindSince = performance.now();
    this.#schedule(STEP_MS);
  }

  leasesChanged({ leases, overflowed }: Pick<EngineEvents, 'leases' | 'overflowed'>): void {
    if (!this.#isActive) return;
    this.#gathered.push(
      ...leases.filter((lease) => lease.importedIn !== null || (lease.state !== 'declined' && isUnrenewed(lease))),
    );
    if (overflowed || this.#gathered.length > MOST_GATHERED) {
      this.#gathered = [];
      this.#rushedAt = performance.now();
      this.#behindSince ??= this.#rushedAt;
    }
    this.#schedule(GATHER_MS);
  }

  async close(): Promise<void> {
    this.#isActive = false;
    clearTimeout(this.#timer);
    await this.#step;
  }

  #schedule(delayMs: number): void {
    const hasWork = this.#gathered.length > 0 || this.#behindSince !== undefined || this.#reading !== undefined;
    if (!this.#isActive || !hasWork) return;
    this.#timer ??= setTimeout(() => {
      this.#step = this.#work().then((nextMs) => {
        this.#timer = undefined;
        this.#schedule(nextMs);
      });
    }, delayMs);
  }

  /** Gives the time until the next step. */
  async #work(): Promise<number> {
    if (!this.#isActive) return STEP_MS;
    try {
      const leases = [...this.#gathered.splice(0), ...(await this.#readMissed())];
      await this.#deps.newDevices.meet(leases.filter(({ state }) => state !== 'declined').map(arrivalOf));
      this.#isFailing = false;
      return this.#reading ? STEP_MS : GATHER_MS;
    } catch (error) {
      const message = 'New devices cannot be remembered, so they are announced later';
      if (!this.#isFailing) this.#deps.log('warn', 'new-devices.store-failed', message, { error: messageOf(error) });
      this.#isFailing = true;
      this.#reading = undefined;
      this.#behindSince ??= performance.now();
      return RETRY_MS;
    }
  }

  /** The next few of the stored leases that went unread, if this is a time for that. */
  async #readMissed(): Promise<LeaseOfDevice[]> {
    const now = performance.now();
    const isCalm = now - this.#rushedAt >= CALM_MS;
    if (this.#behindSince !== undefined) {
      if (!isCalm && now - this.#behindSince < LONGEST_WAIT_MS) return [];
      if (this.#reading === undefined) {
        this.#reading = this.#deps.known.unknownLeases();
        this.#behindSince = undefined;
      }
    }
    const reading = this.#reading;
    const next = await reading?.next();
    if (next?.done === false) return next.value;
    if (this.#reading === reading) this.#reading = undefined;
    return [];
  }
}
