import type { DerivedRecords } from '../derived.ts';
import { type ResourceRecord, sameData, withEvenTtls } from '../record.ts';
import { type CompiledZone, cutAbove } from './compile.ts';
import type { NameTable } from './name-table.ts';
import { withSerial } from './soa.ts';

export interface ViewSources {
  readonly updated: NameTable;
  derived(): DerivedRecords;
  serial(): number;
}

/**
 * One zone's records from all their sources, either as they are on disk or with what is on its way
 * there. A name that the configuration has shows nothing from the other sources.
 */
export class ZoneView {
  readonly zone: CompiledZone;
  readonly #sources: ViewSources;
  #soa: { serial: number; record: ResourceRecord } | undefined;

  constructor(zone: CompiledZone, sources: ViewSources) {
    this.zone = zone;
    this.#sources = sources;
  }

  get soa(): ResourceRecord {
    const serial = this.#sources.serial();
    if (this.#soa?.serial !== serial) this.#soa = { serial, record: withSerial(this.zone.soa, serial) };
    return this.#soa.record;
  }

  /** Whether the configuration has records at this name, or delegates it away. */
  isFixed(name: string): boolean {
    return this.zone.fixed.has(name) || cutAbove(this.zone.cuts, name) !== undefined;
  }

  /** When a type is wanted and the name has it, the other types may be left out. */
  at(name: string, wanted?: number): readonly ResourceRecord[] {
    if (name === this.zone.name) return [this.soa, ...this.zone.fixed.at(name)];
    if (this.isFixed(name)) return this.zone.fixed.at(name);

    const updated = this.#sources.updated.at(name);
    const derived = this.#sources.derived().at(name, wanted);
    if (updated.length === 0) return derived;
    if (derived.length === 0) return updated;
    return withEvenTtls([...derived, ...updated.filter((record) => !derived.some((twin) => sameData(twin, record)))]);
  }

  hasBelow(name: string): boolean {
    const { updated } = this.#sources;
    return this.zone.fixed.hasBelow(name) || updated.hasBelow(name) || this.#sources.derived().hasBelow(name);
  }

  /** Names that may have records here. They can belong to other zones. Undefined marks a place to pause. */
  *candidateNames(): Generator<string | undefined> {
    const derived = this.#sources.derived();
    yield* derived.names(this.zone.name);
    for (const name of this.#sources.updated.names()) yield derived.at(name).length === 0 ? name : undefined;
  }
}
