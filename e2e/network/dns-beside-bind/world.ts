/** The names that the scripted upstreams know. A name's first label says how it is answered. */
import type { Answer } from 'dns-packet';
import { type Asked, type Said, soaOf } from '../../lab/scripted-upstream.ts';

export const OWN = 'office.example';
/** It has a forwarder of its own. */
export const CORP = 'corp.example';
export const PUBLIC = 'public.example';
export const CORP_REVERSE = '100.51.198.in-addr.arpa';

export const ownRecords = [
  '@ SOA ns admin 1 3600 600 86400 600',
  '@ NS ns',
  'ns A 192.0.2.53',
  'www A 192.0.2.80',
  'www TXT "ours"',
  ...['ok', 'missing', 'signed', 'to-ours', 'to-corp', 'big'].map((kind) => `out-${kind} CNAME ${kind}-0.${PUBLIC}.`),
  `out-corp CNAME ok-0.${CORP}.`,
];

export const kinds = [
  'ok',
  'many',
  'missing',
  'empty',
  'failing',
  'refused',
  'slow',
  'big',
  'signed',
  'unasked',
  'to-ok',
  'to-missing',
  'to-ours',
  'to-our-missing',
  'to-corp',
  'to-public',
];

const TTL = 1000;

function aliasTarget(kind: string, number: string, domain: string): string | undefined {
  const targets: Record<string, string> = {
    'to-ok': `ok-${number}.${domain}`,
    'to-missing': `missing-${number}.${domain}`,
    'to-ours': `www.${OWN}`,
    'to-our-missing': `nobody.${OWN}`,
    'to-corp': `ok-${number}.${CORP}`,
    'to-public': `ok-${number}.${PUBLIC}`,
  };
  return targets[kind];
}

/** `mark` is in every record, so that an answer shows which upstream it came from. */
function recordsOf(name: string, type: string, count: number, mark: number): Answer[] {
  return Array.from({ length: count }, (_, index): Answer[] => {
    if (type === 'A') return [{ type, name, ttl: TTL, data: `203.0.${mark}.${index + 1}` }];
    if (type === 'AAAA') return [{ type, name, ttl: TTL, data: `2001:db8:${mark}::${index + 1}` }];
    if (type === 'TXT') return [{ type, name, ttl: TTL, data: `from ${mark}, number ${index}` }];
    if (type === 'PTR') return [{ type, name, ttl: TTL, data: `host${index}.from${mark}.example` }];
    return type === 'MX'
      ? [{ type, name, ttl: TTL, data: { preference: index, exchange: `mx.from${mark}.example` } }]
      : [];
  }).flat();
}

function signature(name: string, type: string, signersName: string): Answer {
  const times = { originalTTL: TTL, inception: 1_700_000_000, expiration: 2_100_000_000 };
  const data = { typeCovered: type, algorithm: 13, labels: name.split('.').length, keyTag: 1, signersName, ...times };
  return { type: 'RRSIG', name, ttl: TTL, data: { ...data, signature: Buffer.alloc(64, 7) } };
}

/** As a resolver that believes it knows every name, ours too. */
export function say(asked: Asked, mark: number): Said {
  const { name, type, dnssecOk, overTcp } = asked;
  const [label = '', ...rest] = name.split('.');
  const domain = rest.join('.');
  const [, kind = label === 'nobody' ? 'missing' : 'ok', number = '0'] = /^(.+)-(\d+)$/.exec(label) ?? [];
  const authorities = [soaOf(domain || 'example')];
  const target = aliasTarget(kind, number, domain);
  if (target !== undefined) {
    const alias: Answer = { type: 'CNAME', name, ttl: TTL, data: target };
    const further = type === 'CNAME' ? {} : say({ ...asked, name: target }, mark);
    return { ...further, answers: [alias, ...(further.answers ?? [])] };
  }
  if (kind === 'missing') return { rcode: 3, authorities };
  if (kind === 'failing' || kind === 'refused') return { rcode: kind === 'failing' ? 2 : 5 };
  if (kind === 'big' && !overTcp) return { isTruncated: true };

  const answers = recordsOf(name, type, { empty: 0, many: 4, big: 90 }[kind] ?? 1, mark);
  if (answers.length === 0) return { authorities };
  if (kind === 'signed' && dnssecOk) answers.push(signature(name, type, domain));
  if (kind === 'unasked') answers.push(...recordsOf(`ok-${number}.${domain}`, type, 1, 66));
  return { answers };
}
