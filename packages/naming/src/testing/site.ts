/** Naming on a real journal, with its zones either built in or on a stand-in for another server. */
import { BatchJournal, conflictView, rowKey, validConfig } from '@leasehold/contract';
import { BuiltInZones, formatData, parseData, parseType, Rcode, RecordClass, typeName } from '@leasehold/dns';
import { atOnce, reverseName } from '@leasehold/net';
import { NameRegistry } from '../registry.ts';
import { TestLeases } from './leases.ts';

export { TestLeases };

export const zoneKinds = ['built-in', 'external'] as const;
const zoneNames = ['office.example', '2.0.192.in-addr.arpa'];
const nothingDerived = {
  at: () => [],
  staticAt: () => [],
  hasBelow: () => false,
  names: () => [],
  ownerOf: () => undefined,
};
const keys = [{ name: 'ddns', secret: 'c2VjcmV0' }];

export function mac(n: number) {
  return `02:00:00:00:${(n >> 8).toString(16).padStart(2, '0')}:${(n & 255).toString(16).padStart(2, '0')}`;
}

function addressOf(n: number | string) {
  return typeof n === 'string' ? n : `192.0.2.${n}`;
}

/** What makes client `n` an IPv6 one, at 2001:db8::n, with a DUID that holds no hardware address. */
export function overIpv6(n: number) {
  return { address: `2001:db8::${n}`, clientId: `ff:00:00:00:01:00:04:aa:${mac(n)}` };
}

export function record(line: string) {
  const [name, type, ...data] = line.split(' ');
  const code = parseType(type!)!;
  const parsed = parseData(code, data.join(' '), { zone: 'office.example' });
  if (!parsed.ok) throw new Error(JSON.stringify(parsed));
  return { name: name!, type: code, class: RecordClass.IN, ttlSeconds: 300, data: parsed.value };
}

/** Another server: our own RFC 2136 processing, with nothing derived. The real ones are tested under e2e/. */
export function otherServer(names: string[]) {
  const leased = { committed: nothingDerived, current: nothingDerived, supersede() {}, updated() {} };
  const zones = new BuiltInZones({
    journal: new BatchJournal(),
    stored: { updatedNames: [], zoneSerials: [] },
    leased,
  });
  zones.configure(validConfig({ keys, zones: names.map((name) => ({ name, allowUpdate: [{ key: 'ddns' }] })) }), 0);
  return zones;
}

export class TestSite {
  now = 1_000_000;
  journal = new BatchJournal();
  registry!: NameRegistry;
  zones!: BuiltInZones;
  /** The other server is unreachable. */
  down = false;
  /** The other server applies the next update, and its reply is lost. */
  losesReply = false;
  /** The zone in which the other server refuses our updates. */
  refuses: string | undefined;
  updatesSent = 0;
  readonly kind;
  other;
  readonly leases = new TestLeases(() => this.journal);
  readonly events: { fqdn: string; kind: string; detail: string }[] = [];
  readonly leaseNames = new Map();
  readonly disk = Object.fromEntries(
    ['bindings', 'conflicts', 'nameRules', 'occupiedNames', 'updatedNames', 'zoneSerials', 'zoneServers'].map(
      (table) => [table, new Map()],
    ),
  );
  readonly #zoneNames;
  #work = new Map();
  #input;
  #config;

  constructor(kind: (typeof zoneKinds)[number], input = {}, names = zoneNames) {
    this.kind = kind;
    this.#zoneNames = names;
    this.other = otherServer(names);
    this.#input = input;
    this.restart();
  }

  /** Starts afresh from what was committed. */
  restart(input = this.#input) {
    const stored = Object.fromEntries(
      Object.entries(this.disk).map(([table, rows]) => [table, [...rows.values()]]),
    ) as never;
    this.journal.failed();
    this.journal = new BatchJournal();
    this.#work = new Map();
    this.registry = new NameRegistry({
      stored,
      journal: this.journal,
      localZones: () => this.zones,
      leases: () => this.leases,
      onLeaseName: (address, name) => this.leaseNames.set(address, name),
      onWork: (_, subject) => this.#work.set(subject.key, subject),
    });
    this.zones = new BuiltInZones({ journal: this.journal, stored, leased: this.registry.leased });
    this.configure(input);
  }

  configure(input) {
    const { records, naming, pools, reservations, reservations6, zones, servers = ['192.0.2.53'] } = input;
    this.#input = input;
    const zoneOf = (name) =>
      this.kind === 'external'
        ? { name, servers, key: 'ddns' }
        : { name, allowUpdate: [{ key: 'ddns' }], records: records?.[name] };
    this.#config = validConfig({
      keys,
      zones: zones ?? this.#zoneNames.map(zoneOf),
      naming: { domain: 'office.example', ...naming },
      subnets: [
        { name: 'office', cidr: '192.0.2.0/24', pools, reservations },
        { name: 'office6', cidr: '2001:db8::/64', reservations: reservations6 },
      ],
    });
    this.leases.config = this.#config;
    this.zones.configure(this.#config, this.now);
    this.registry.configure(this.#config, this.now);
    this.registry.announceAll();
    this.run();
  }

  /** Client `n` is at 192.0.2.n unless it says otherwise. */
  #leaseFor(n: number, hostname: string | undefined, extra = {}) {
    const client = { address: `192.0.2.${n}`, hardwareType: 1, mac: mac(n), clientId: null, classes: [] };
    const terms = { leaseSeconds: 3600, renewedAt: ++this.now, claimedAt: null, arrived: true };
    return {
      ...client,
      ...terms,
      hostname,
      fqdnOption: undefined,
      isImported: false,
      isOutsideSubnets: false,
      ...extra,
    };
  }

  request(n, hostname, extra?) {
    return this.leases.requestFor(this.#leaseFor(n, hostname, extra));
  }

  /** An ACK, with no commit. */
  decide(n, hostname, extra?) {
    const lease = this.#leaseFor(n, hostname, extra);
    const answer = this.registry.claim(this.leases.requestFor(lease), this.now);
    const { fqdn, dnsStatus, dnsError, claimedAt } = answer;
    this.leases.set(lease.address, { ...lease, claimedAt, inheritedOwner: undefined });
    this.leaseNames.set(lease.address, { fqdn, dnsStatus, dnsError });
    return answer;
  }

  bind(n, hostname, extra?) {
    const answer = this.decide(n, hostname, extra);
    this.run();
    return answer;
  }

  renew(n, hostname, extra?) {
    return this.bind(n, hostname, { ...extra, arrived: false });
  }

  /** Ends a lease, with no commit. */
  end(n, ending = 'released') {
    const address = addressOf(n);
    const lease = this.leases.byAddress.get(address);
    if (lease === undefined) return;
    this.leases.set(address, undefined);
    const stored = {
      ...lease,
      prefixLength: null,
      hostname: lease.hostname ?? null,
      clientFqdn: lease.fqdnOption?.name ?? null,
    };
    this.registry.release(stored, ending as never, ++this.now);
  }

  release(n, ending = 'released') {
    this.end(n, ending);
    this.run();
  }

  resolve(action, name?, conflict = this.conflicts()[0]) {
    const result = this.registry.resolveConflict(conflict.id, { action, name }, 'admin', ++this.now);
    this.run();
    return result;
  }

  rename(n, name) {
    const result = this.registry.renameLease(addressOf(n), name, 'admin', ++this.now);
    this.run();
    return result;
  }

  /** A signed update from somebody else. */
  update(changes) {
    const zone = this.#zoneNames.find((name) => changes[0].name.endsWith(name))!;
    const { rcode } = this.#server.applySigned({ zone, prerequisites: [], changes }, 'ddns', ++this.now);
    if (rcode !== Rcode.NOERROR) throw new Error(`update refused: ${rcode}`);
    this.run();
  }

  audit(zone = 'office.example') {
    const drift = atOnce(this.registry.expectations(zone)).flatMap(
      (each) => this.registry.compare(each, this.other.lookup(each.name), this.now) ?? [],
    );
    this.run();
    return drift.map(({ kind }) => kind);
  }

  commit() {
    this.registry.settle(this.now);
    for (let batch = this.journal.seal(); batch; batch = this.journal.seal()) {
      for (const [table, rows] of Object.entries(batch.put)) {
        for (const row of rows as never[]) this.disk[table]!.set(rowKey[table](row), row);
      }
      for (const [table, ids] of Object.entries(batch.remove)) for (const id of ids) this.disk[table]!.delete(id);
      this.events.push(...(batch.append.nameEvents ?? []));
      this.journal.committed();
    }
  }

  failCommit() {
    this.registry.settle(this.now);
    this.journal.seal();
    this.journal.failed();
  }

  /** Commits, and does the external work, until there is none that can be done. */
  run() {
    for (let round = 0; round < 100; round++) {
      this.commit();
      if (this.down || this.#work.size === 0) return;
      for (const finish of this.send()) finish();
    }
    throw new Error('naming never came to rest');
  }

  /** Sends the work that is due, and gives the steps that take in its replies. */
  send() {
    const subjects = [...this.#work.values()];
    this.#work.clear();
    return subjects.flatMap((subject) => {
      const job = this.registry.jobFor(subject);
      if (!job?.zone.external) return [];
      const result = this.#perform(job);
      return () => {
        this.registry.finish(job, result, this.now);
        if (this.registry.hasWork(subject)) this.#work.set(subject.key, subject);
      };
    });
  }

  /** A name with no records is answered from the wildcard beside it, as a real server would. */
  #query(name) {
    const records = this.other.lookup(name);
    return records.length > 0
      ? records
      : this.other.lookup(name.replace(/^[^.]+/, '*')).map((each) => ({ ...each, name }));
  }

  #perform(job) {
    const procedure = job.procedure();
    let next = procedure.next();
    while (!next.done) {
      const step = next.value;
      if (step.kind === 'lookup') {
        next = procedure.next({ rcode: 0, records: this.#query(step.name) });
        continue;
      }
      if (this.refuses === job.zone.name) {
        next = procedure.next({ rcode: Rcode.REFUSED, records: [] });
        continue;
      }
      this.updatesSent++;
      const { rcode } = this.other.applySigned({ zone: job.zone.name, ...step }, 'ddns', this.now);
      if (this.losesReply) {
        this.losesReply = false;
        return { kind: 'failed', message: 'no reply', rcode: undefined };
      }
      next = procedure.next({ rcode, records: [] });
    }
    return next.value;
  }

  get #server() {
    return this.kind === 'external' ? this.other : this.zones;
  }

  /** What a query would see. A name with no dot is under office.example. */
  dig(name: string, type?: string) {
    const full = name.includes('.') ? name : `${name}.office.example`;
    const records = this.kind === 'external' ? this.other.lookup(full) : (this.zones.zoneHolding(full)?.at(full) ?? []);
    if (type === undefined) return records.map((each) => typeName(each.type)).toSorted();
    return records
      .filter((each) => typeName(each.type) === type)
      .map(formatData)
      .toSorted();
  }

  ptr(n: number | string) {
    return this.dig(reverseName(addressOf(n)), 'PTR');
  }

  lease(n: number | string) {
    return this.leaseNames.get(addressOf(n));
  }

  addresses(name: string) {
    return [...this.dig(name, 'A'), ...this.dig(name, 'AAAA')];
  }

  conflicts() {
    return [...this.disk.conflicts!.values()].map((conflict) => conflictView(conflict, () => null));
  }
}
