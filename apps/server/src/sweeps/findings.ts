/**
 * The sightings that count as using their addresses. Every change to a sighting passes through here, so that this node's
 * engine leases those addresses last. A standby follows too, and so is ready when it takes over.
 */
import type { AddressCommands, SightingCommands } from '@leasehold/engine';
import { oneAtATime } from '@leasehold/net';
import { type Store, type SweptAddress, sightingOf } from '@leasehold/store';
import { isLessee } from './sightings.ts';

const EVERY_ADDRESS = '0.0.0.0/0';
/** This makes up for a notice that was lost, and for the sightings that were deleted for their age. */
const READ_AGAIN_MS = 600_000;
/** The engine is sent this many at a time, so that no message takes it long to read. */
const SENT_AT_ONCE = 1000;

export interface FindingDependencies {
  readonly sightings: Pick<Store['sightings'], 'sweptIn' | 'put' | 'remove'>;
  readonly engine: SightingCommands & Pick<AddressCommands, 'occupantsAt'>;
}

interface Holder {
  readonly address: string;
  readonly mac: string | null;
  readonly state: string;
}

function isPresent(row: SweptAddress): boolean {
  return sightingOf(row)?.isPresent ?? false;
}

export class Findings {
  /** Called after this node has stored a change. */
  onStored: () => void = () => {};
  readonly #deps: FindingDependencies;
  readonly #present = new Map<string, SweptAddress>();
  readonly #inTurn = oneAtATime();
  #readAt = -Infinity;

  constructor(deps: FindingDependencies) {
    this.#deps = deps;
  }

  has(address: string): boolean {
    return this.#present.has(address);
  }

  all(): SweptAddress[] {
    return [...this.#present.values()];
  }

  /** For when another node may have changed the stored sightings. */
  markStale(): void {
    this.#readAt = -Infinity;
  }

  /** Reads the stored sightings, if that is due. True if it was. */
  refresh(): Promise<boolean> {
    return this.#step(async () => {
      if (performance.now() - this.#readAt < READ_AGAIN_MS) return false;
      this.#readAt = performance.now();
      const rows = await this.#deps.sightings.sweptIn(EVERY_ADDRESS);
      const stored = new Set(rows.map(({ address }) => address));
      await this.#follow(
        rows,
        [...this.#present.keys()].filter((address) => !stored.has(address)),
      );
      return true;
    });
  }

  change(put: readonly SweptAddress[], remove: readonly string[]): Promise<void> {
    return this.#step(() => this.#store(put, remove));
  }

  /** A found device that takes a lease of its address counts from then on only for as long as the lease lasts. */
  noteLeases(leases: readonly Holder[]): Promise<void> {
    return this.#step(async () => {
      const clients = new Map<string, SweptAddress>();
      for (const { address, mac, state } of leases) {
        const row = state === 'active' ? this.#present.get(address) : undefined;
        if (row && isLessee(row, mac)) clients.set(address, { ...row, wasLeased: true });
      }
      await this.#store([...clients.values()], []);
    });
  }

  /** For when changes to leases have gone unreported. */
  async noteAllLeases(): Promise<void> {
    const addresses = [...this.#present.keys()];
    for (let first = 0; first < addresses.length; first += SENT_AT_ONCE) {
      const occupants = await this.#deps.engine.occupantsAt(addresses.slice(first, first + SENT_AT_ONCE));
      await this.noteLeases(occupants.flat());
    }
  }

  /** After a failure it is not known how much was stored. */
  #step<Result>(work: () => Promise<Result>): Promise<Result> {
    return this.#inTurn(work).catch((error: unknown) => {
      this.markStale();
      throw error;
    });
  }

  async #store(put: readonly SweptAddress[], remove: readonly string[]): Promise<void> {
    if (put.length + remove.length === 0) return;
    await this.#deps.sightings.put(put);
    await this.#deps.sightings.remove(remove);
    await this.#follow(put, remove);
    this.onStored();
  }

  async #follow(rows: readonly SweptAddress[], removed: readonly string[]): Promise<void> {
    const present = rows.filter(isPresent);
    const absent = [...removed, ...rows.filter((row) => !isPresent(row)).map(({ address }) => address)];
    const gone = absent.filter((address) => this.#present.has(address));
    const found = present
      .filter(({ address, mac }) => this.#present.get(address)?.mac !== mac)
      .map(({ address, mac }) => ({ address, mac }));
    for (let first = 0; first < Math.max(found.length, gone.length); first += SENT_AT_ONCE) {
      const end = first + SENT_AT_ONCE;
      await this.#deps.engine.changeFound(found.slice(first, end), gone.slice(first, end));
    }
    for (const address of gone) this.#present.delete(address);
    for (const row of present) this.#present.set(row.address, row);
  }
}
