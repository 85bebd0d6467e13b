import type { Config, Proposal, Subnet, Zone } from '@leasehold/contract';
import { familyOf } from '@leasehold/contract';
import { done, type Outcome, refuse } from '@leasehold/engine';
import {
  cidr,
  contains,
  formatIpv4Network,
  formatIpv4Range,
  type Ipv4Network,
  ip,
  isWithin,
  parseIpv4,
} from '@leasehold/net';
import { proposePool, reverseZones } from './addressing.ts';
import { ownAddresses, proposeDns } from './dns.ts';
import type { HostFacts } from './host.ts';

/** RFC 8375 sets it aside for local networks, so it can clash with no public name. */
const DEFAULT_DOMAIN = 'home.arpa';

export interface ProposalRequest {
  /** The interface. */
  readonly name: string;
  readonly address?: string | undefined;
  readonly domain?: string | undefined;
}

interface Link {
  readonly name: string;
  readonly address: string;
  readonly network: Ipv4Network;
  readonly up: boolean;
}

function findLink(host: HostFacts, { name, address }: ProposalRequest): Outcome<Link> {
  const found = host.interfaces.find((each) => each.name === name);
  if (found === undefined) return refuse('not-found', `This machine has no interface ${name}.`);
  if (found.loopback) return refuse('not-possible', `${name} is the loopback interface, which no device can reach.`);
  if (found.addresses.length === 0) {
    return refuse('not-possible', `${name} has no IPv4 address. Give it a fixed one first.`);
  }
  const chosen = found.addresses.find((text) => !address || text === address || text.startsWith(`${address}/`));
  if (chosen === undefined) return refuse('invalid', `${name} does not have the address ${address}.`, 'address');
  return done({ name, address: chosen.replace(/\/\d+$/, ''), network: cidr(chosen), up: found.up });
}

function proposeRouter({ name, address, network }: Link, host: HostFacts, notes: string[]): string | undefined {
  const route = host.defaultRoutes.find((each) => each.interface === name && contains(network, ip(each.gateway)));
  if (route) return route.gateway;
  if (host.defaultRoutes.length === 0) {
    notes.push(`${name} has no default route, so no router is proposed; without one, devices reach only this network`);
    return undefined;
  }
  notes.push(
    `the default route is not on ${name}, so this machine is proposed as the router; change that if it does not route`,
  );
  return address;
}

function freeName(wanted: string, { subnets }: Config): string {
  let name = wanted;
  for (let number = 2; subnets.some((subnet) => subnet.name === name); number++) name = `${wanted}-${number}`;
  return name;
}

function proposeSubnet(current: Config, host: HostFacts, link: Link, domain: string, notes: string[]): Outcome<Subnet> {
  const router = proposeRouter(link, host, notes);
  const inUse = [...ownAddresses(host), ...host.nameServers, ...host.defaultRoutes.map(({ gateway }) => gateway)];
  const pool = proposePool(
    link.network,
    inUse.flatMap((address) => parseIpv4(address) ?? []),
  );
  const network = formatIpv4Network(link.network);
  if (pool === undefined) return refuse('not-possible', `${network} is too small to have addresses to give out.`);

  notes.push(`${link.address} must be a fixed address of this machine, not one that it has from another DHCP server`);
  return done({
    name: freeName(link.name, current),
    cidr: network,
    // The network is in use already, and some of its devices hold addresses that we know nothing of.
    probe: true,
    options: {
      ...(router && { routers: [router] }),
      'domain-name-servers': [link.address],
      'domain-name': domain,
      'domain-search': [domain],
    },
    naming: { domain },
    pools: [{ range: formatIpv4Range(pool) }],
  });
}

function missingZones({ zones }: Config, names: readonly string[]): Zone[] {
  return names.filter((name) => !zones.some((zone) => isWithin(name, zone.name))).map((name) => ({ name }));
}

function domainInUse({ naming, subnets }: Config): string | undefined {
  return naming?.domain ?? subnets.find((subnet) => subnet.naming?.domain)?.naming?.domain;
}

/** The current document, with what it takes for devices on one interface to get addresses and names. */
export function propose(current: Config, host: HostFacts, request: ProposalRequest): Outcome<Proposal> {
  const found = findLink(host, request);
  if (!found.ok) return found;
  const link = found.value;
  const { name, address, network } = link;
  const notes = link.up ? [] : [`${name} is down, so nobody is answered until it comes up`];
  const interfaces = [...new Set([...(current.dhcp.interfaces ?? []), name])];
  const served = { ...current, dhcp: { ...current.dhcp, interfaces } };

  const subnets = current.subnets.filter((subnet) => familyOf(subnet) === 4);
  const existing = subnets.find((subnet) => contains(cidr(subnet.cidr), ip(address)));
  if (existing) {
    const note = `the subnet "${existing.name}" already holds ${address}, so it is served on ${name} as it stands`;
    return done({ config: served, notes: [note, ...notes] });
  }
  const inner = subnets.find((subnet) => contains(network, cidr(subnet.cidr).first));
  if (inner) {
    return refuse('not-possible', `${formatIpv4Network(network)} overlaps the subnet "${inner.name}" (${inner.cidr}).`);
  }

  const domain = request.domain ?? domainInUse(current) ?? DEFAULT_DOMAIN;
  const subnet = proposeSubnet(current, host, link, domain, notes);
  if (!subnet.ok) return subnet;
  const config = {
    ...served,
    dns: proposeDns(current, host, address, notes),
    zones: [...current.zones, ...missingZones(current, [domain, ...reverseZones(network)])],
    subnets: [...current.subnets, subnet.value],
  };
  return done({ config, notes });
}
