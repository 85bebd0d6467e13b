import type { Changes, Config, EngineState, HeldKeys, Journal, ServedRecord } from '@leasehold/contract';
import { parentName, parseEndpoint } from '@leasehold/net';
import type { LeasedNames, LocalZones } from '../derived.ts';
import { formatData, formatRecord } from '../rdata/text.ts';
import { typeName } from '../rdata/types.ts';
import { Rcode, RecordClass, RecordType, type ResourceRecord, sameData } from '../record.ts';
import type { Update } from '../update.ts';
import { type CompiledZone, compileZones } from './compile.ts';
import { checkPrerequisites, displaces, prescan, type UpdateTarget } from './rfc2136.ts';
import { Serials } from './serials.ts';
import { grantProblem, planUpdate } from './signed-update.ts';
import { serialOf } from './soa.ts';
import { UpdatedNames } from './updated-names.ts';
import { ZoneView } from './view.ts';

export interface BuiltInZonesDependencies {
  readonly journal: Journal;
  readonly stored: Pick<EngineState, 'updatedNames' | 'zoneSerials'>;
  /** Not read until a name is looked up, so its members may be filled in later. */
  readonly leased: LeasedNames;
  /** Told when a zone's new serial is on disk. */
  readonly onChanged?: (zone: string) => void;
}

export interface UpdateResult {
  readonly rcode: number;
  /** Why it was refused, for the log. */
  readonly refusal?: string;
}

interface Entry {
  readonly committed: ZoneView;
  readonly current: ZoneView;
  readonly target: UpdateTarget;
  /** Differs whenever the configuration makes the zone's contents differ. */
  readonly contents: string;
}

function listenAddresses({ dns }: Pick<Config, 'dns'>): string[] {
  return (dns.listen ?? []).flatMap((endpoint) => parseEndpoint(endpoint, 53)?.address ?? []);
}

/** The zones that Leasehold serves itself, all in memory. */
export class BuiltInZones implements LocalZones {
  readonly #journal: Journal;
  readonly #leased: LeasedNames;
  readonly #updated: UpdatedNames;
  readonly #serials: Serials;
  #entries = new Map<string, Entry>();
  #source = '';
  /** Zones whose configuration is in force, though the serial that says so could not be stored. */
  readonly #unannounced = new Set<string>();

  constructor({ journal, stored, leased, onChanged = () => {} }: BuiltInZonesDependencies) {
    this.#journal = journal;
    this.#leased = leased;
    this.#updated = new UpdatedNames(stored.updatedNames, journal);
    this.#serials = new Serials(stored.zoneSerials, journal, onChanged);
  }

  follow({ put, remove }: Changes): void {
    for (const name of remove.updatedNames ?? []) this.#updated.follow(String(name), undefined);
    for (const row of put.updatedNames ?? []) this.#updated.follow(row.name, row);
    this.#serials.follow(put.zoneSerials ?? []);
  }

  heldKeys(): HeldKeys {
    return { updatedNames: this.#updated.current.names() };
  }

  /** Gives the zones whose contents have changed. The first call moves every serial on, since the configuration may have changed while we were down. */
  configure(config: Pick<Config, 'zones' | 'dns'>, now: number, addresses = listenAddresses(config)): string[] {
    // Most changes are to other things, and compiling a large zone takes time from DHCP.
    const source = JSON.stringify([config.zones, addresses]);
    if (source === this.#source) return [];
    this.#source = source;

    const previous = this.#entries;
    const zones = compileZones(config.zones, addresses);
    this.#entries = new Map(zones.map((zone) => [zone.name, this.#createEntry(zone, zones)]));
    const changed = [...this.#entries].flatMap(([name, { contents }]) =>
      previous.get(name)?.contents === contents ? [] : name,
    );
    for (const name of changed) this.#unannounced.add(name);
    this.announce(now);
    return changed;
  }

  /** Moves on the serial of each zone whose configuration has changed. Call it again after a failed commit. */
  announce(now: number): void {
    for (const name of this.#unannounced) {
      const zone = this.#entries.get(name)?.current.zone;
      if (zone === undefined) continue;
      // The clock keeps an automatic serial ahead of its secondaries when an old backup is restored.
      this.#serials.advance(name, zone.automatic.has(zone.soa) ? Math.floor(now / 1000) >>> 0 : serialOf(zone.soa));
      this.#journal.onUndo(() => this.#unannounced.add(name));
    }
    this.#unannounced.clear();
  }

  #createEntry(zone: CompiledZone, zones: readonly CompiledZone[]): Entry {
    const view = (state: 'committed' | 'current'): ZoneView =>
      new ZoneView(zone, {
        updated: this.#updated[state],
        derived: () => this.#leased[state],
        serial: () => this.#serials.committed(zone.name),
      });
    const current = view('current');
    const records = [zone.soa, ...Array.from(zone.fixed.names(), (name) => zone.fixed.at(name)).flat()];
    const zonesBelow = zones.map(({ name }) => name).filter((name) => name.endsWith(`.${zone.name}`));
    return {
      committed: view('committed'),
      current,
      target: { contains: (name) => this.#entryFor(name)?.current === current, at: (name) => current.at(name) },
      contents: [...records.map(formatRecord), ...zonesBelow].toSorted().join('\n'),
    };
  }

  #entryFor(name: string): Entry | undefined {
    for (let above: string | undefined = name; above !== undefined; above = parentName(above)) {
      const entry = this.#entries.get(above);
      if (entry) return entry;
    }
    return undefined;
  }

  /** What queries see of the zone with exactly this name. */
  zone(name: string): ZoneView | undefined {
    return this.#entries.get(name)?.committed;
  }

  /** What queries see of the closest zone that holds this name. */
  zoneHolding(name: string): ZoneView | undefined {
    return this.#entryFor(name)?.committed;
  }

  /** The zone's records name by name, SOA first. It may be read slowly while the zone changes. */
  *recordsByName(view: ZoneView): Generator<readonly ResourceRecord[]> {
    const { name: apex, fixed } = view.zone;
    yield view.at(apex);
    for (const name of fixed.names()) if (name !== apex) yield view.at(name);

    const seen = new Set<string>();
    for (const name of view.candidateNames()) {
      if (seen.has(name) || view.isFixed(name) || this.zoneHolding(name)?.zone.name !== apex) continue;
      seen.add(name);
      yield view.at(name);
    }
  }

  servedRecords(zone: string): ServedRecord[] | undefined {
    const view = this.zone(zone);
    return view && [...this.recordsByName(view)].flat().map((record) => this.#describe(view.zone, record));
  }

  #describe(zone: CompiledZone, record: ResourceRecord): ServedRecord {
    const { name, ttlSeconds } = record;
    const described = { name, type: typeName(record.type), data: formatData(record), ttlSeconds };
    if (zone.fixed.has(name)) {
      const isAutomatic = zone.automatic.has(record.type === RecordType.SOA ? zone.soa : record);
      return { ...described, source: isAutomatic ? 'automatic' : 'hand-made', owner: null };
    }
    const { committed } = this.#leased;
    const derived = committed.at(name).find((twin) => sameData(twin, record));
    if (derived === undefined) return { ...described, source: 'update', owner: null };
    return { ...described, source: 'lease', owner: committed.ownerOf(derived) ?? null };
  }

  lookup(name: string): readonly ResourceRecord[] {
    return this.#entryFor(name)?.current.at(name) ?? [];
  }

  isHandMade(name: string): boolean {
    return this.#entryFor(name)?.current.isFixed(name) ?? false;
  }

  isUnused(zone: string, name: string): boolean {
    const view = this.#entries.get(zone)?.current;
    return view !== undefined && !view.isFixed(name) && this.#updated.current.at(name).length === 0;
  }

  /** Stores a name's records as if an update had brought them, so that whoever owns the name can go on changing it. */
  adopt(name: string, records: readonly ResourceRecord[]): void {
    const zone = this.#entryFor(name)?.current.zone.name;
    if (zone === undefined) return;
    this.#updated.set(zone, name, records);
    this.#serials.advance(zone);
  }

  touch(zone: string): void {
    if (this.#entries.has(zone)) this.#serials.advance(zone);
  }

  applyDerived({ zone, prerequisites, changes }: Update): number {
    const entry = this.#entries.get(zone);
    if (entry === undefined) return Rcode.NOTAUTH;
    const rcode = checkPrerequisites(prerequisites, entry.target) || prescan(changes, entry.target);
    if (rcode !== Rcode.NOERROR) return rcode;

    let remaining: Map<string, readonly ResourceRecord[]> | undefined;
    for (const change of changes) {
      if (entry.current.isFixed(change.name)) return Rcode.REFUSED;
      const stored = remaining?.get(change.name) ?? this.#updated.current.at(change.name);
      if (stored.length === 0) continue;
      // A derived record cannot be ignored as RFC 2136 §3.4.2.2 has it, so it is refused beside an alias.
      if (change.class === RecordClass.IN && stored[0]?.type === RecordType.CNAME) return Rcode.REFUSED;
      const kept = stored.filter((record) => !displaces(change, record));
      if (kept.length < stored.length) (remaining ??= new Map()).set(change.name, kept);
    }
    for (const [name, records] of remaining ?? []) this.#updated.set(zone, name, records);
    if (changes.length > 0) this.#serials.advance(zone);
    return Rcode.NOERROR;
  }

  /** RFC 2136 §3, for an update signed with that key. The answer must wait for the commit. */
  applySigned(update: Update, keyName: string, now: number): UpdateResult {
    const entry = this.#entries.get(update.zone);
    if (entry === undefined) return { rcode: Rcode.NOTAUTH, refusal: 'there is no such built-in zone' };
    const formRcode = prescan(update.changes, entry.target);
    if (formRcode !== Rcode.NOERROR) return { rcode: formRcode };
    // Unlike §3.3, the grant comes first, so that prerequisites tell a stranger nothing.
    const refusal = grantProblem(entry.current, update, keyName);
    if (refusal !== undefined) return { rcode: Rcode.REFUSED, refusal };
    const rcode = checkPrerequisites(update.prerequisites, entry.target);
    if (rcode !== Rcode.NOERROR) return { rcode };

    const plan = planUpdate(entry.current, this.#leased.current, update);
    if (!plan.ok) return { rcode: Rcode.REFUSED, refusal: plan.reason };
    for (const { name, stored, supersedes } of plan.changes) {
      this.#updated.set(update.zone, name, stored);
      this.#serials.advance(update.zone);
      if (supersedes) this.#leased.supersede(name, now);
      this.#leased.updated(name);
    }
    return { rcode: Rcode.NOERROR };
  }
}
