import { areForwardersPublic, type Config, type DnsSettings } from '@leasehold/contract';
import { formatEndpoint } from '@leasehold/net';
import type { HostFacts } from './host.ts';

const DNS_PORT = 53;
const MOST_FORWARDERS = 3;

export function ownAddresses({ interfaces }: HostFacts): string[] {
  return interfaces.flatMap(({ addresses }) => addresses.map((text) => text.replace(/\/\d+$/, '')));
}

/** A resolver on this machine may be us, or may come to ask us, and then queries would go round for ever. */
function isElsewhere(address: string, host: HostFacts): boolean {
  return !/^(?:127\.|0\.0\.0\.0$|::1?$)/.test(address) && !ownAddresses(host).includes(address);
}

function endpoint(address: string): string {
  return formatEndpoint({ address, port: DNS_PORT });
}

/** Adds a listener on the address, and forwarders if there are none. */
function withServers({ dns }: Config, host: HostFacts, address: string, notes: string[]): DnsSettings {
  const { listen = [], forwarders = [] } = dns;
  const isListening = listen.includes(endpoint(address)) || listen.includes(endpoint('0.0.0.0'));
  const proposed = { ...dns, listen: isListening ? listen : [...listen, endpoint(address)] };
  if (forwarders.length > 0) return proposed;

  const upstream = host.nameServers.filter((server) => isElsewhere(server, host)).slice(0, MOST_FORWARDERS);
  if (upstream.length === 0) {
    notes.push('this machine names no DNS server but itself; add a forwarder, or devices will find only local names');
    return proposed;
  }
  notes.push(`other names are forwarded to ${upstream.join(', ')}, which this machine uses itself`);
  return { ...proposed, forwarders: upstream.map(endpoint) };
}

export function proposeDns(current: Config, host: HostFacts, address: string, notes: string[]): DnsSettings {
  const dns = withServers(current, host, address, notes);
  if (dns.keepPrivate !== undefined || !areForwardersPublic(dns.forwarders)) return dns;
  notes.push('private names are kept from the forwarders when all of those are public, since they cannot know them');
  return { ...dns, keepPrivate: true };
}
