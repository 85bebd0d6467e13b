/** The network that most suites start from. */
import type { ConfigInput, Subnet } from '@leasehold/contract';
import type { Dig } from './dig.ts';
import type { Lab } from './lab.ts';

export const SERVER = '192.0.2.1';

export const officeSubnet = {
  name: 'office',
  cidr: '192.0.2.0/24',
  options: { routers: ['192.0.2.254'], 'domain-name-servers': [SERVER], 'domain-search': ['office.example'] },
  pools: [{ range: '192.0.2.200-192.0.2.249' }],
} satisfies Subnet;

/** DHCP on eth0, and no DNS. */
export function officeConfig(subnet: Partial<Subnet> = {}): ConfigInput {
  return { dhcp: { interfaces: ['eth0'] }, leaseSeconds: 3600, subnets: [{ ...officeSubnet, ...subnet }] };
}

/** A switch, and a host on it for the server. */
export async function buildOffice(lab: Lab) {
  const lan = await lab.network();
  return { lan, host: await lan.host('server', { address: `${SERVER}/24` }) };
}

/** What DNS holds for one client. */
export async function recordsOf(dig: Dig, fqdn: string, address: string) {
  const [A, PTR, DHCID] = await Promise.all([dig(fqdn, 'A'), dig(address, 'PTR'), dig(fqdn, 'DHCID')]);
  return { A, PTR, DHCID };
}

/** For a server on loopback: one subnet, with its names in built-in zones. */
export function namedOffice(naming: Subnet['naming'] = {}): ConfigInput {
  return {
    zones: [{ name: 'office.example' }, { name: '2.0.192.in-addr.arpa' }],
    subnets: [{ ...officeSubnet, naming: { domain: 'office.example', ...naming } }],
  };
}
