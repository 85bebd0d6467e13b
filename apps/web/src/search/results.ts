import type { Config } from '@leasehold/contract';
import { addressBytes, canonicalAddress, networkContains, normaliseName, parseNetwork } from '@leasehold/net';
import { path, queryString } from '../api/client.ts';
import { pages } from '../app/sections.ts';

export const MOST_OF_A_KIND = 6;

/** Tabs that are looked for by name, like pages. */
const dnsTools = [
  { to: '/dns?tab=lookup', label: 'Look up a name in DNS' },
  { to: '/dns?tab=health', label: 'Forwarders and the DNS cache' },
];

export interface Result {
  readonly kind: string;
  readonly title: string;
  readonly detail: string;
  readonly href: string;
}

/** Pages, and the records, subnets, zones and classes of the configuration. */
export function localResults({ subnets, classes, zones }: Config, typed: string): Result[] {
  const wanted = normaliseName(typed);
  const address = canonicalAddress(wanted);
  const mentions = (...texts: (string | undefined)[]): boolean =>
    texts.some((text) => text?.toLowerCase().includes(wanted));
  const holds = (cidr: string): boolean => {
    const network = parseNetwork(cidr);
    return address !== undefined && network !== undefined && networkContains(network, addressBytes(address));
  };

  const groups: Result[][] = [
    zones.flatMap(({ name: zone, records = [] }) =>
      records
        .filter(({ name, data }) => mentions(`${name}.${zone}`, data))
        .map(({ name, type, data }) => ({
          kind: 'Records',
          title: name === '@' ? zone : `${name}.${zone}`,
          detail: `${type} ${data}`,
          href: path`/zones/${zone}` + queryString({ q: name === '@' ? type : name }),
        })),
    ),
    subnets
      .filter(({ name, cidr }) => mentions(name, cidr) || holds(cidr))
      .map(({ name, cidr }) => ({ kind: 'Subnets', title: name, detail: cidr, href: path`/subnets/${name}` })),
    zones
      .filter(({ name }) => mentions(name))
      .map(({ name }) => ({ kind: 'Zones', title: name, detail: '', href: path`/zones/${name}` })),
    classes
      .filter(({ name }) => mentions(name))
      .map(({ name }) => ({ kind: 'Classes', title: name, detail: '', href: '/classes' })),
    [...pages, ...dnsTools]
      .filter(({ label }) => mentions(label))
      .map(({ label, to }) => ({ kind: 'Pages', title: label, detail: '', href: to })),
  ];
  return (wanted === '' ? groups.slice(-1) : groups).flatMap((group) => group.slice(0, MOST_OF_A_KIND));
}
