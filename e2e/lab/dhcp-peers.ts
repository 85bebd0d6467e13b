/** Other people's relays and servers. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Host } from './host.ts';
import type { Program } from './program.ts';

export interface RelayAgentOptions {
  readonly server: string;
  /** The interface towards the server. */
  readonly upstream: string;
  readonly downstream: readonly string[];
}

/** Makes the host a router that runs dhcrelay. It adds option 82, with the interface's name as circuit id. */
export async function startDhcrelay(host: Host, { server, upstream, downstream }: RelayAgentOptions): Promise<Program> {
  await host.setting('ipv4/ip_forward', 1);
  const sides = ['-iu', upstream, ...downstream.flatMap((name) => ['-id', name])];
  const relay = host.start(['dhcrelay', '-4', '-d', '--no-pid', '-a', ...sides, server]);
  await relay.printed(/Sending on\s+Socket\/fallback/);
  return relay;
}

/** dnsmasq as a DHCP server on eth0, with no DNS. */
export async function startDnsmasq(host: Host, first: string, last: string): Promise<Program> {
  const leases = join(host.lab.directory('dnsmasq'), 'leases');
  const command = ['dnsmasq', '--no-daemon', '--conf-file=/dev/null', '--port=0', '--no-ping', '--interface=eth0'];
  const server = host.start([...command, `--dhcp-range=${first},${last}`, `--dhcp-leasefile=${leases}`]);
  await server.printed(/DHCP, IP range/);
  return server;
}

/** dhcpd on eth0. */
export async function startDhcpd(host: Host, configuration: string) {
  const directory = host.lab.directory('dhcpd');
  const configFile = join(directory, 'dhcpd.conf');
  const leaseFile = join(directory, 'dhcpd.leases');
  writeFileSync(configFile, configuration);
  writeFileSync(leaseFile, '');
  const program = host.start(['dhcpd', '-4', '-d', '--no-pid', '-cf', configFile, '-lf', leaseFile, 'eth0']);
  await program.printed(/Server starting service/);
  return { program, configFile, leaseFile };
}
