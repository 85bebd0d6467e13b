import type { Journal, ZoneSerialRecord } from '@leasehold/contract';

/** RFC 1982 §3.1: a longer step would read as a step back. */
const MAX_STEP = 2 ** 31 - 1;

interface Serial {
  current: number;
  committed: number;
  movedIn: number | undefined;
}

/** The zones' serials. One is shown only once it is on disk, so no restart can take it back. */
export class Serials {
  readonly #serials = new Map<string, Serial>();
  readonly #journal: Journal;
  readonly #onCommitted: (zone: string) => void;

  constructor(stored: readonly ZoneSerialRecord[], journal: Journal, onCommitted: (zone: string) => void) {
    this.follow(stored);
    this.#journal = journal;
    this.#onCommitted = onCommitted;
  }

  follow(stored: readonly ZoneSerialRecord[]): void {
    for (const { zone, serial } of stored)
      this.#serials.set(zone, { current: serial, committed: serial, movedIn: undefined });
  }

  committed(zone: string): number {
    return this.#serials.get(zone)?.committed ?? 0;
  }

  /** Moves the serial on, once in a transaction, and to at least `floor`. */
  advance(zone: string, floor = 0): void {
    const known = this.#serials.get(zone);
    const journal = this.#journal;
    if (known?.movedIn === journal.transaction && known.current >= floor) return;

    // Nobody has seen an earlier serial of a new zone, so it may start anywhere.
    const serial = known ?? { current: floor, committed: floor, movedIn: undefined };
    const previous = serial.current;
    const next = known ? (previous + Math.min(MAX_STEP, Math.max(1, floor - previous))) >>> 0 : floor;
    this.#serials.set(zone, serial);
    serial.current = next;
    serial.movedIn = journal.transaction;
    journal.put('zoneSerials', { zone, serial: next });
    journal.onUndo(() => {
      serial.current = previous;
    });
    journal.afterCommit(() => {
      serial.committed = next;
      this.#onCommitted(zone);
    });
  }
}
