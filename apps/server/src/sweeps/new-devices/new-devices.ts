/** Remembers every device, and announces those that have never been seen before. */
import { type Config, isoTime, type NewDevice } from '@leasehold/contract';
import { oneAtATime } from '@leasehold/net';
import type { Store } from '@leasehold/store';
import { makerOf } from '../../leases/makers.ts';
import { isReserved, knownBy } from './identifiers.ts';

/** In each period so many are announced one by one. The rest are counted. */
export const MOST_ANNOUNCED = 100;
export const PERIOD_MS = 600_000;
/** The store notes a known device again no sooner than this. */
const DAY_MS = 86_400_000;

export interface Arrival extends Omit<NewDevice, 'maker' | 'at'> {
  /** It is remembered, and not announced. */
  readonly isExpected: boolean;
}

export interface NewDeviceDependencies {
  readonly known: Pick<Store['knownDevices'], 'find' | 'note'>;
  readonly config: () => Config;
  readonly announce: (device: NewDevice) => void;
  readonly announceOmitted: (count: number) => void;
}

/** A device that has only answered a ping is known by its address. */
function idsOf(arrival: Arrival): string[] {
  const ids = knownBy(arrival);
  return ids.length === 0 && arrival.foundBy === 'sweep' ? [arrival.address] : ids;
}

export class NewDevices {
  readonly #deps: NewDeviceDependencies;
  readonly #inTurn = oneAtATime();
  #period: NodeJS.Timeout | undefined;
  #count = 0;

  constructor(deps: NewDeviceDependencies) {
    this.#deps = deps;
  }

  /** A device is announced only once it is stored as known, so never twice. */
  meet(arrivals: readonly Arrival[]): Promise<void> {
    return this.#inTurn(async () => {
      const { known, config } = this.#deps;
      const now = Date.now();
      const noted = await known.find(arrivals.flatMap(idsOf));
      const toNote: string[] = [];
      const news: Arrival[] = [];
      for (const arrival of arrivals) {
        const ids = idsOf(arrival);
        const isNew = ids.length > 0 && !ids.some((id) => noted.has(id));
        if (isNew && !arrival.isExpected && !isReserved(config(), arrival)) news.push(arrival);
        for (const id of ids.filter((each) => (noted.get(each) ?? 0) <= now - DAY_MS)) {
          toNote.push(id);
          noted.set(id, now);
        }
      }
      await known.note(toNote, now);
      for (const arrival of news) this.#announce(arrival, now);
    });
  }

  /** Tells how many were left out, and starts to count afresh. */
  endPeriod(): void {
    clearTimeout(this.#period);
    if (this.#count > MOST_ANNOUNCED) this.#deps.announceOmitted(this.#count - MOST_ANNOUNCED);
    this.#period = undefined;
    this.#count = 0;
  }

  #announce({ isExpected, ...device }: Arrival, now: number): void {
    this.#period ??= setTimeout(() => this.endPeriod(), PERIOD_MS).unref();
    if (++this.#count <= MOST_ANNOUNCED)
      this.#deps.announce({ ...device, maker: makerOf(device.mac), at: isoTime(now) });
  }
}
