/** Another DNS server, which holds one zone and takes the updates of RFC 2136. */
import { type DnsRecord, dataBytes, dataText, Type } from '../wire/dns.ts';

const Class = { IN: 1, NONE: 254, ANY: 255 };
const ANY_TYPE = 255;
const Rcode = { NOERROR: 0, NXDOMAIN: 3, YXDOMAIN: 6, YXRRSET: 7, NXRRSET: 8, NOTZONE: 10 };

interface WireRecord {
  name: string;
  type: number;
  class: number;
  ttlSeconds: number;
  data: Uint8Array;
}

interface Update {
  prerequisites: readonly WireRecord[];
  changes: readonly WireRecord[];
}

/** With `loses-replies`, an update is applied but its sender never hears so. */
export type Reachability = 'answers' | 'silent' | 'loses-replies';

const textOf = ({ type, data }: WireRecord) => dataText(type, Buffer.from(data));

export class ZoneServer {
  readonly zone: string;
  records: (DnsRecord & { ttlSeconds?: number })[] = [];

  constructor(zone: string) {
    this.zone = zone;
  }

  #at({ name, type }: Pick<WireRecord, 'name' | 'type'>) {
    return this.records.filter((record) => record.name === name && (type === ANY_TYPE || record.type === type));
  }

  /** §3.2 */
  #test(prerequisite: WireRecord, all: readonly WireRecord[]): number {
    const found = this.#at(prerequisite);
    const isOfName = prerequisite.type === ANY_TYPE;
    if (prerequisite.class === Class.ANY && found.length === 0) return isOfName ? Rcode.NXDOMAIN : Rcode.NXRRSET;
    if (prerequisite.class === Class.NONE && found.length > 0) return isOfName ? Rcode.YXDOMAIN : Rcode.YXRRSET;
    if (prerequisite.class !== Class.IN) return Rcode.NOERROR;
    const { name, type } = prerequisite;
    const set = all.filter((each) => each.class === Class.IN && each.name === name && each.type === type);
    const wanted = new Set(set.map(textOf));
    return wanted.size === found.length && found.every(({ data }) => wanted.has(data)) ? Rcode.NOERROR : Rcode.NXRRSET;
  }

  /** §3.4.2 */
  #apply(change: WireRecord): void {
    const { name, type, ttlSeconds } = change;
    const isAlias = type === Type.CNAME;
    const others = this.#at({ name, type: ANY_TYPE });
    if (change.class === Class.IN && others.some((other) => (other.type === Type.CNAME) !== isAlias)) return;

    const data = change.class === Class.ANY ? undefined : textOf(change);
    const replaced = this.#at(change).filter((record) => data === undefined || record.data === data);
    this.records = this.records.filter((record) => !replaced.includes(record));
    if (change.class === Class.IN) this.records.push({ name, type, data: data!, ttlSeconds });
  }

  update({ prerequisites, changes }: Update): number {
    if ([...prerequisites, ...changes].some(({ name }) => !name.endsWith(`.${this.zone}`))) return Rcode.NOTZONE;
    const failure = prerequisites.map((each) => this.#test(each, prerequisites)).find((rcode) => rcode !== 0);
    if (failure !== undefined) return failure;
    for (const change of changes) this.#apply(change);
    return Rcode.NOERROR;
  }

  /** The engine's way to this server. */
  client(reachability: () => Reachability) {
    const silence = { ok: false, error: 'no answer' } as const;
    const answer = async (found: ZoneServer['records']) => {
      if (reachability() !== 'answers') return silence;
      const records = found.map((record) => {
        const { name, type, ttlSeconds = 3600 } = record;
        return { name, type, class: Class.IN, ttlSeconds, data: dataBytes(record) };
      });
      return { ok: true, records } as const;
    };
    return {
      update: async (update: Update) => {
        if (reachability() === 'silent') return silence;
        const rcode = this.update(update);
        return reachability() === 'answers' ? ({ ok: true, rcode } as const) : silence;
      },
      query: (name: string, type: number) =>
        answer(this.records.filter((each) => each.name === name && (each.type === type || each.type === Type.CNAME))),
      transfer: () => answer(this.records),
      test: async () => ({ ok: true, servers: [] }),
      close() {},
    };
  }
}
