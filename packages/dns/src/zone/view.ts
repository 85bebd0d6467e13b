import type { DerivedRecords } from '../derived.ts';
import { type ResourceRecord, sameData, withEvenTtls } from '../record.ts';
import { type CompiledZone, cutAbove } from './compile.ts';
import type { NameTable } from './name-table.ts';
import { obstacleIn } from './obstacle.ts';
import { withSerial } from './soa.ts';

export interface ViewSources {
  readonly isCommitted: boolean;
  readonly updated: NameTable;
  derived(): DerivedRecords;
  serial(): number;
}

/**
 * One zone's records from all their sources, either as they are on disk or with what is on its way
 * there. A name that the configuration has shows nothing from the other sources but the addresses of static hosts.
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

  /** For a name that `isFixed`. */
  fixedAt(name: string): readonly ResourceRecord[] {
    return name === this.zone.name ? [this.soa, ...this.zone.fixed.at(name)] : this.zone.fixed.at(name);
  }

  #withStaticHosts(name: string, fixed: readonly ResourceRecord[]): readonly ResourceRecord[] {
    const addresses = this.#sources.derived().staticAt(this.zone.name, name);
    if (addresses.length === 0) return fixed;
    return [...fixed, ...addresses.filter(({ type }) => obstacleIn(this.zone, name, type) === undefined)];
  }

  /** When a type is wanted and the name has it, the other types may be left out. */
  at(name: string, wanted?: number): readonly ResourceRecord[] {
    if (this.isFixed(name)) return this.#withStaticHosts(name, this.fixedAt(name));

    const updated = this.#sources.updated.at(name);
    const derived = this.#sources.derived().at(name, wanted);
    // When the last hand-made record at a static host's name goes, its binding follows only with the next commit.
    if (updated.length + derived.length === 0 && this.#sources.isCommitted) return this.#withStaticHosts(name, derived);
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
