/** Domains, upstream servers and local records. */
import { Address, DnsEndpoint, DomainName, familyOf, type Naming } from '@leasehold/contract';
import { canonicalAddress, formatEndpoint, parseSpan, spanOf, spansOverlap } from '@leasehold/net';
import { reverseZonesOf } from '../networks.ts';
import { cannot, valid, wholeNumber } from '../problems.ts';
import { addAddress } from './hosts.ts';
import { type Line, unquoted } from './lines.ts';
import type { Site } from './site.ts';

/** dnsmasq names whoever sends a name, and gives it to the latest to ask. */
const naming: Naming = { forwardUpdates: 'always', overrideNoUpdate: true, generate: 'never', onConflict: 'take-over' };

function addZone({ fragment, plan }: Site, name: string, line: Line): void {
  if (!fragment.zones.some((zone) => zone.name === name)) fragment.zones.push(plan.report.from(line, { name }));
}

export function readDomain(site: Site, line: Line, servesDns: boolean): void {
  const { fragment } = site;
  const [text, ...where] = line.values.filter((value) => value !== 'local');
  const domain = valid(DomainName, text);
  const span =
    where.length > 0
      ? (parseSpan(where.join('-')) ?? cannot('Leasehold cannot tell which subnet an interface has'))
      : undefined;
  const subnets = fragment.subnets.filter(({ cidr }) => span === undefined || spansOverlap(span, spanOf(cidr)));
  for (const level of span ? subnets : [fragment]) {
    if (servesDns) level.naming = { domain, ...naming };
    else if (!('cidr' in level) || familyOf(level) === 4) level.options = { 'domain-name': domain, ...level.options };
  }
  if (servesDns)
    for (const name of [domain, ...subnets.flatMap(({ cidr }) => reverseZonesOf(cidr))]) addZone(site, name, line);
}

/** `/DOMAIN/DOMAIN/REST` */
function domainsIn({ values }: Line): [domains: string[], rest: string] {
  const parts = values.join().split('/');
  return [parts.slice(1, -1), parts.at(-1) ?? ''];
}

export function readServer(site: Site, line: Line): void {
  const [domains, rest] = domainsIn(line);
  if (domains.length > 0) {
    if (rest !== '') cannot('the import does not carry this over; add the domain to dns.forwardZones');
    for (const domain of domains) addZone(site, valid(DomainName, domain), line);
    return;
  }
  const [address = '', port = '53'] = rest.split('@', 1).join().split('#');
  const forwarder = valid(DnsEndpoint, formatEndpoint({ address, port: wholeNumber(port) }));
  site.fragment.dns.forwarders = [...new Set([...(site.fragment.dns.forwarders ?? []), forwarder])];
}

type Add = (name: string | undefined, type: string, data: string, ttlSeconds?: number) => void;

function withTtl(values: readonly string[]): [string[], number | undefined] {
  return /^\d+$/.test(values.at(-1) ?? '') ? [values.slice(0, -1), Number(values.at(-1))] : [[...values], undefined];
}

export const recordReaders: Readonly<Record<string, (line: Line, add: Add, site: Site) => void>> = {
  address(line, add, site) {
    const [domains, rest] = domainsIn(line);
    for (const domain of domains.map((each) => valid(DomainName, each))) {
      addZone(site, domain, line);
      const address = rest === '' ? undefined : valid(Address, rest === '#' ? '0.0.0.0' : rest);
      for (const name of address ? [`${domain}.`, `*.${domain}.`] : [])
        add(name, address?.includes(':') ? 'AAAA' : 'A', address ?? '');
    }
  },
  'host-record'(line, _, { plan }) {
    const [words, ttl] = withTtl(line.values);
    const names = words.filter((word) => word !== '' && canonicalAddress(word) === undefined);
    for (const address of words.flatMap((word) => canonicalAddress(word) ?? []))
      addAddress(plan, line, names, address, ttl);
  },
  cname({ values }, add) {
    const [names, ttl] = withTtl(values);
    for (const alias of names.slice(0, -1)) add(alias, 'CNAME', names.at(-1) ?? '', ttl);
  },
  'mx-host': ({ values: [name, host, preference = '1'] }, add) =>
    add(name, 'MX', `${preference} ${host || cannot('it names no mail server')}`),
  'srv-host': ({ values: [name, target, port = '1', priority = '0', weight = '0'] }, add) =>
    add(name, 'SRV', `${priority} ${weight} ${port} ${target || '.'}`),
  'txt-record': ({ values: [name, ...texts] }, add) =>
    add(name, 'TXT', texts.map((text) => `"${unquoted(text).replaceAll(/["\\]/g, '\\$&')}"`).join(' ') || '""'),
  'ptr-record': ({ values: [name, target = ''] }, add) => add(name, 'PTR', target),
  'caa-record': ({ values: [name, flags, tag, value = ''] }, add) =>
    add(name, 'CAA', `${flags} ${tag} "${unquoted(value)}"`),
};
