import type { Changes, Config, EngineState, HeldKeys, Journal, ServedRecord } from '@leasehold/contract';
import { atOnce, findClosest, parseEndpoint, type Work } from '@leasehold/net';
import type { LeasedNames, LocalZones } from '../derived.ts';
import { formatData } from '../rdata/text.ts';
import { typeName } from '../rdata/types.ts';
import { isAddressRecord, Rcode, RecordClass, RecordType, type ResourceRecord, sameData } from '../record.ts';
import type { Update } from '../update.ts';
import { type CompiledZones, changeZones, noZones, type ZonesChange } from './change-zones.ts';
import type { CompiledZone } from './compile.ts';
import { delegationsOf } from './delegations.ts';
import { grantProblem } from './grants.ts';
import { obstacleIn } from './obstacle.ts';
import { checkPrerequisites, displaces, prescan, type UpdateTarget } from './rfc2136.ts';
import { Serials } from './serials.ts';
import { planUpdate } from './signed-update.ts';
import { serialOf } from './soa.ts';
import { recordUpdate } from './update-history.ts';
import { UpdatedNames } from './updated-names.ts';
import { ZoneView } from './view.ts';

export { describeRecords } from './update-history.ts';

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
}

const noRecords: readonly ResourceRecord[] = [];

function listenAddresses({ dns }: Pick<Config, 'dns'>): string[] {
  return (dns.listen ?? []).flatMap((endpoint) => parseEndpoint(endpoint, 53)?.address ?? []);
}

/** The zones that Leasehold serves itself, all in memory. */
export class BuiltInZones implements LocalZones {
  readonly #journal: Journal;
  readonly #leased: LeasedNames;
  readonly #updated: UpdatedNames;
  readonly #serials: Serials;
  #compiled: CompiledZones = noZones;
  /** Each is made when its zone is first used. */
  readonly #entries = new Map<string, Entry>();
  /** Zones whose configuration is in force, though the serial that says so could not be stored. */
  readonly #unannounced = new Set<string>();

  constructor({ journal, stored, leased, onChanged = () => {} }: BuiltInZonesDependencies) {
    this.#journal = journal;
    this.#leased = leased;
    this.#updated = new UpdatedNames(stored.updatedNames, journal);
    this.#serials = new Serials(stored.zoneSerials, journal, onChanged);
  }

  get compiled(): CompiledZones {
    return this.#compiled;
  }

  follow({ put, remove }: Changes): void {
    for (const name of remove.updatedNames ?? []) this.#updated.follow(String(name), undefined);
    for (const row of put.updatedNames ?? []) this.#updated.follow(row.name, row);
    this.#serials.follow(put.zoneSerials ?? []);
  }

  heldKeys(): HeldKeys {
    return { updatedNames: this.#updated.current.names() };
  }

  /** Compiles what differs from the configuration in force. Nothing is changed. */
  prepare(config: Pick<Config, 'zones' | 'dns'>, addresses = listenAddresses(config)): Work<ZonesChange> {
    return changeZones(this.#compiled, config.zones, addresses);
  }

  /** The first call moves every serial on, since the configuration may have changed while we were down. */
  switchTo({ after, changedZones }: ZonesChange, now: number): void {
    if (after === this.#compiled) return;
    this.#compiled = after;
    for (const [name, { current }] of this.#entries)
      if (after.zones.get(name) !== current.zone) this.#entries.delete(name);
    for (const name of changedZones) this.#unannounced.add(name);
    this.announce(now);
  }

  configure(config: Pick<Config, 'zones' | 'dns'>, now: number, addresses?: string[]): void {
    this.switchTo(atOnce(this.prepare(config, addresses)), now);
  }

  /** Moves on the serial of each zone whose configuration has changed. Call it again after a failed commit. */
  announce(now: number): void {
    for (const name of this.#unannounced) {
      const zone = this.#compiled.zones.get(name);
      if (zone === undefined) continue;
      // The clock keeps an automatic serial ahead of its secondaries when an old backup is restored.
      this.#serials.advance(name, zone.automatic.has(zone.soa) ? Math.floor(now / 1000) >>> 0 : serialOf(zone.soa));
      this.#journal.onUndo(() => this.#unannounced.add(name));
    }
    this.#unannounced.clear();
  }

  #entry(name: string): Entry | undefined {
    const known = this.#entries.get(name);
    const zone = known ? undefined : this.#compiled.zones.get(name);
    if (zone === undefined) return known;
    const view = (state: 'committed' | 'current'): ZoneView =>
      new ZoneView(zone, {
        isCommitted: state === 'committed',
        updated: this.#updated[state],
        derived: () => this.#leased[state],
        serial: () => this.#serials.committed(name),
      });
    const current = view('current');
    const entry: Entry = {
      committed: view('committed'),
      current,
      target: { contains: (owner) => this.#entryFor(owner)?.current === current, at: (owner) => current.at(owner) },
    };
    this.#entries.set(name, entry);
    return entry;
  }

  #entryFor(name: string): Entry | undefined {
    return findClosest(name, (at) => this.#entry(at));
  }

  /** What queries see of the zone with exactly this name. */
  zone(name: string): ZoneView | undefined {
    return this.#entry(name)?.committed;
  }

  /** What queries see of the closest zone that holds this name. */
  zoneHolding(name: string): ZoneView | undefined {
    return this.#entryFor(name)?.committed;
  }

  /**
   * The zone's records name by name, SOA first. It may be read slowly while the zone changes, and then a name that
   * changes meanwhile may come twice or not at all. An empty list marks a place to pause.
   */
  *recordsByName(view: ZoneView): Generator<readonly ResourceRecord[]> {
    const { name: apex, fixed } = view.zone;
    yield view.at(apex);
    for (const name of fixed.names()) if (name !== apex) yield view.at(name);
    for (const record of delegationsOf(view.zone, this.#compiled.zones)) yield [record];
    for (const name of view.candidateNames()) {
      const isHere = name !== undefined && !view.isFixed(name) && this.zoneHolding(name)?.zone.name === apex;
      yield isHere ? view.at(name) : noRecords;
    }
  }

  /** The same, with where each record comes from. */
  servedRecords(zone: string): Iterable<ServedRecord[]> | undefined {
    const view = this.zone(zone);
    return (
      view && this.recordsByName(view).map((records) => records.map((record) => this.#describe(view.zone, record)))
    );
  }

  #describe(zone: CompiledZone, record: ResourceRecord): ServedRecord {
    const { name, ttlSeconds } = record;
    const described = { name, type: typeName(record.type), data: formatData(record), ttlSeconds };
    // A zone shows the records of another only to delegate to it.
    const isOfChild = this.zoneHolding(name)?.zone.name !== zone.name && !zone.fixed.has(name);
    if (isOfChild) return { ...described, source: 'automatic', owner: null };
    const pointer = zone.fixed.pointersAt(name).find((twin) => sameData(twin, record));
    if (pointer) return { ...described, source: 'address-record', owner: null, fromZone: pointer.fromZone };
    const isFixed = zone.fixed.has(name);
    const isBesideFixed = isFixed && isAddressRecord(record) && obstacleIn(zone, name, record.type) === undefined;
    if (isFixed && !isBesideFixed) {
      const isAutomatic = zone.automatic.has(record.type === RecordType.SOA ? zone.soa : record);
      return { ...described, source: isAutomatic ? 'automatic' : 'hand-made', owner: null };
    }
    const { committed } = this.#leased;
    const derived = isBesideFixed ? record : committed.at(name).find((twin) => sameData(twin, record));
    if (derived === undefined) return { ...described, source: 'update', owner: null };
    return { ...described, source: 'lease', owner: committed.ownerOf(derived) ?? null };
  }

  lookup(name: string): readonly ResourceRecord[] {
    const view = this.#entryFor(name)?.current;
    return view?.isFixed(name) ? view.fixedAt(name) : (view?.at(name) ?? []);
  }

  hasRoomFor(name: string, addressType: number): boolean {
    const zone = this.#entryFor(name)?.current.zone;
    return zone !== undefined && obstacleIn(zone, name, addressType) === undefined;
  }

  isHandMade(name: string): boolean {
    return this.#entryFor(name)?.current.isFixed(name) ?? false;
  }

  isUnused(zone: string, name: string): boolean {
    const view = this.#entry(zone)?.current;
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
    if (this.#compiled.zones.has(zone)) this.#serials.advance(zone);
  }

  applyDerived({ zone, prerequisites, changes }: Update): number {
    const entry = this.#entry(zone);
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
  applySigned(update: Update, keyName: string, now: number, address: string | null = null): UpdateResult {
    const entry = this.#entry(update.zone);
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
    recordUpdate(this.#journal, update.zone, plan.changes, { keyName, address }, now);
    return { rcode: Rcode.NOERROR };
  }
}
