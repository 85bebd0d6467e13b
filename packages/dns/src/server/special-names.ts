/** Names that mean nothing on the Internet, and so are answered here. */
import { addressBytes, findClosest, reverseName } from '@leasehold/net';
import { Rcode, RecordClass, RecordType, type ResourceRecord } from '../record.ts';
import { Writer } from '../wire/writer.ts';

export interface SpecialAnswer {
  readonly rcode: number;
  readonly answers: readonly ResourceRecord[];
  readonly authorities: readonly ResourceRecord[];
}

/** RFC 6303 §3 */
const TTL_SECONDS = 10_800;
const loopbacks = ['127.0.0.1', '::1'];
const loopbackNames = loopbacks.map(reverseName);

function range(first: number, last: number, suffix: string): string[] {
  return Array.from({ length: last - first + 1 }, (_, index) => `${first + index}.${suffix}`);
}

/** RFC 6761 §6.3 and §6.4, RFC 7686 §2, RFC 9462 §6.4, and the reverse zones of loopback. */
const neverSentOn = new Set(['localhost', 'invalid', 'onion', 'resolver.arpa', '127.in-addr.arpa', reverseName('::1')]);

/** RFC 6762 §22.1, RFC 8375 §4, and the reverse zones of RFC 6303 §4 and RFC 7793. */
const privateZones = new Set([
  'local',
  'home.arpa',
  ...['0', '10', '168.192', '254.169', '2.0.192', '100.51.198', '113.0.203', '255.255.255.255']
    .concat(range(16, 31, '172'), range(64, 127, '100'))
    .map((prefix) => `${prefix}.in-addr.arpa`),
  ...['d.f', '8.e.f', '9.e.f', 'a.e.f', 'b.e.f', '8.b.d.0.1.0.0.2'].map((prefix) => `${prefix}.ip6.arpa`),
  reverseName('::'),
]);

/** A validating client asks for these about a top-level domain, which looks like a bare name. */
const typesOfZones: readonly number[] = [RecordType.SOA, RecordType.NS, RecordType.DS, RecordType.DNSKEY];

function record(name: string, type: number, data: Uint8Array): ResourceRecord {
  return { name, type, class: RecordClass.IN, ttlSeconds: TTL_SECONDS, data };
}

function soaOf(zone: string): ResourceRecord {
  const data = new Writer().name(zone).name('nobody.invalid').uint32(1).uint32(3600).uint32(1200).uint32(604_800);
  return record(zone, RecordType.SOA, data.uint32(TTL_SECONDS).copy());
}

/** Undefined when there is no such name. */
function recordsAt(zone: string, name: string): ResourceRecord[] | undefined {
  if (zone === 'invalid' || zone === 'onion') return undefined;
  const records = name === zone ? [soaOf(zone), record(zone, RecordType.NS, new Writer().name(zone).copy())] : [];
  if (loopbackNames.includes(name)) records.push(record(name, RecordType.PTR, new Writer().name('localhost').copy()));
  if (zone === 'localhost') {
    const [ipv4 = '', ipv6 = ''] = loopbacks;
    records.push(record(name, RecordType.A, addressBytes(ipv4)), record(name, RecordType.AAAA, addressBytes(ipv6)));
  }
  const hasBelow = zone === 'resolver.arpa' || loopbackNames.some((below) => below.endsWith(`.${name}`));
  return records.length > 0 || hasBelow ? records : undefined;
}

function answerFrom(zones: ReadonlySet<string>, name: string, type: number): SpecialAnswer | undefined {
  const zone = findClosest(name, (at) => (zones.has(at) ? at : undefined));
  if (zone === undefined) return undefined;
  const records = recordsAt(zone, name);
  const answers = records?.filter((each) => type === RecordType.ANY || each.type === type) ?? [];
  return {
    rcode: records ? Rcode.NOERROR : Rcode.NXDOMAIN,
    answers,
    authorities: answers.length > 0 ? [] : [soaOf(zone)],
  };
}

const specialTops = new Set(['arpa', 'localhost', 'invalid', 'onion', 'local']);

/** It spares nearly every question the search. */
function maybeSpecial(name: string): boolean {
  return specialTops.has(name.slice(name.lastIndexOf('.') + 1));
}

export function reservedAnswer(name: string, type: number): SpecialAnswer | undefined {
  return maybeSpecial(name) ? answerFrom(neverSentOn, name, type) : undefined;
}

export function isBareHost(name: string, type: number): boolean {
  return name !== '' && !name.includes('.') && !typesOfZones.includes(type);
}

/** The answer under `keepPrivate`, if the name is a private one. */
export function privateAnswer(name: string, type: number): SpecialAnswer | undefined {
  // RFC 8375 §4: a validating client needs the public proof that such a zone is not signed.
  if (type === RecordType.DS && privateZones.has(name)) return undefined;
  const answer = maybeSpecial(name) ? answerFrom(privateZones, name, type) : undefined;
  if (answer || !isBareHost(name, type)) return answer;
  // With no SOA it is not cached, so it cannot hide a top-level domain of the same name (RFC 8020).
  return { rcode: Rcode.NXDOMAIN, answers: [], authorities: [] };
}
