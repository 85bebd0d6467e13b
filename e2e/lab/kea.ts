/** Kea's daemons. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { labKey } from './dns-servers/index.ts';
import type { Host } from './host.ts';
import type { Program } from './program.ts';

const daemons = {
  Dhcp4: { program: 'kea-dhcp4', logger: 'dhcp4', ready: /DHCP4_STARTED/ },
  Dhcp6: { program: 'kea-dhcp6', logger: 'dhcp6', ready: /DHCP6_STARTED/ },
  DhcpDdns: { program: 'kea-dhcp-ddns', logger: 'dhcpddns', ready: /DHCP_DDNS_STARTED/ },
};

export interface Kea {
  readonly program: Program;
  readonly configFile: string;
  readonly leaseFile: string;
}

/** With a lease file unless `settings` names a database. It logs starts and errors, and nothing for a packet. */
export async function startKea(host: Host, daemon: keyof typeof daemons, settings: object): Promise<Kea> {
  const { program: name, logger, ready } = daemons[daemon];
  const directory = host.lab.directory(name);
  const leaseFile = join(directory, 'leases.csv');
  const configFile = join(directory, `${name}.conf`);
  const output = { output_options: [{ output: 'stderr' }] };
  const loggers = [
    { name, severity: 'ERROR', ...output },
    { name: `${name}.${logger}`, severity: 'INFO', ...output },
  ];
  const leases = { 'lease-database': { type: 'memfile', persist: true, name: leaseFile, 'lfc-interval': 0 } };
  writeFileSync(
    configFile,
    JSON.stringify({ [daemon]: { ...(daemon !== 'DhcpDdns' && leases), loggers, ...settings } }),
  );

  const folders = { KEA_PIDFILE_DIR: directory, KEA_LOCKFILE_DIR: directory, KEA_DHCP_DATA_DIR: directory };
  const program = host.start([name, '-c', configFile], { PATH: process.env.PATH, ...folders });
  await program.printed(ready);
  return { program, configFile, leaseFile };
}

/** Publishes for a Kea on the same host, signing with `labKey`. */
export function startKeaDdns(host: Host, dnsServer: string, forward: string, reverse: string): Promise<Kea> {
  const domain = (zone: string) => ({
    'ddns-domains': [{ name: `${zone}.`, 'key-name': labKey.name, 'dns-servers': [{ 'ip-address': dnsServer }] }],
  });
  return startKea(host, 'DhcpDdns', {
    'tsig-keys': [{ name: labKey.name, algorithm: labKey.algorithm.toUpperCase(), secret: labKey.secret }],
    'forward-ddns': domain(forward),
    'reverse-ddns': domain(reverse),
  });
}

/** The part of a DHCP server's settings that makes it publish. */
export function keaPublishing(domain: string) {
  return {
    'dhcp-ddns': { 'enable-updates': true },
    'ddns-qualifying-suffix': domain,
    'ddns-override-client-update': true,
  };
}
