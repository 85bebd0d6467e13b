import { randomBytes } from 'node:crypto';
import type { LiveEvents } from '@leasehold/contract';
import type { EngineEvents } from '@leasehold/engine';
import { conflictView } from '../../conflicts/view.ts';
import type { Reach } from '../../http/reach.ts';
import { leaseView } from '../../leases/view.ts';
import { isEventWithin, type LiveEvent } from './audience.ts';

export const EVENTS_KEPT = 2048;

/** An event and its lines, each made when a reader first needs it. */
interface Entry {
  readonly make: () => LiveEvent;
  event?: LiveEvent;
  text?: string;
}

function frame<Name extends keyof LiveEvents>(id: string, name: Name, data: LiveEvents[Name]): string {
  return `id: ${id}\nevent: ${name}\ndata: ${JSON.stringify(data)}\n\n`;
}

/** The latest events, numbered from 1. Readers share it and each keeps only its place, so a slow one costs nothing. */
export class EventLog {
  /** A random prefix that tells this process's event ids from those of an earlier one. */
  readonly #run = randomBytes(4).toString('hex');
  readonly #entries: Entry[] = [];
  readonly #listeners = new Set<() => void>();
  #latest = 0;

  get latest(): number {
    return this.#latest;
  }

  idOf(place: number): string {
    return `${this.#run}-${place}`;
  }

  /** Undefined for an id that this run did not give. */
  placeOf(id: string): number | undefined {
    const [, run, digits] = /^(\w+)-(\d+)$/.exec(id) ?? [];
    return run === this.#run && Number(digits) <= this.#latest ? Number(digits) : undefined;
  }

  /** Undefined once the event has been forgotten. Empty if it lies outside a limited reader's reach. */
  frameAt(place: number, reach?: Reach): string | undefined {
    if (place <= this.#latest - EVENTS_KEPT) return undefined;
    const entry = this.#entries[place % EVENTS_KEPT];
    if (entry === undefined) return undefined;
    entry.event ??= entry.make();
    if (reach && !isEventWithin(reach, entry.event)) return '';
    entry.text ??= frame(this.idOf(place), entry.event.name, entry.event.data);
    return entry.text;
  }

  /** A reset event for a single reader, who then continues from the latest event. */
  resetFrame(reason: string): string {
    return frame(this.idOf(this.#latest), 'reset', { reason });
  }

  /** Gives the function that unsubscribes. */
  subscribe(listener: () => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  publish<Name extends keyof LiveEvents>(name: Name, data: LiveEvents[Name]): void {
    this.#append(name, () => data);
    this.#notify();
  }

  publishEngineEvents({ leases, conflicts, overflowed }: EngineEvents): void {
    for (const lease of leases) this.#append('lease', () => leaseView(lease));
    for (const conflict of conflicts) this.#append('conflict', () => conflictView(conflict));
    if (overflowed) this.#append('reset', () => ({ reason: 'Leases changed too fast to report each one.' }));
    this.#notify();
  }

  #append<Name extends keyof LiveEvents>(name: Name, data: () => LiveEvents[Name]): void {
    const place = ++this.#latest;
    this.#entries[place % EVENTS_KEPT] = { make: () => ({ name, data: data() }) as LiveEvent };
  }

  #notify(): void {
    for (const listener of this.#listeners) listener();
  }
}
