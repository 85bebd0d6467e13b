import { spawnSync } from 'node:child_process';
import { accessSync, appendFileSync, constants, existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

interface Program {
  /** The Debian packages that make it work. */
  packages: readonly string[];
  /** A file that must be there as well as the program. */
  file?: string;
  /** For a program that is not installed: the packages that are unpacked into `UNPACKED_ROOT`, and its path there. */
  unpacked?: { packages: readonly string[]; path: string };
}

/** Programs are unpacked here when installing them would upgrade systemd, or let them manage this machine's network. */
export const UNPACKED_ROOT = '/var/cache/leasehold-lab';

/** Every program that a test or benchmark runs. `.ci/run` installs or unpacks exactly these packages. */
const programs = {
  ip: { packages: ['iproute2'] },
  nft: { packages: ['nftables'] },
  prlimit: { packages: ['util-linux'] },
  'mkfs.ext4': { packages: ['e2fsprogs'] },
  setpriv: { packages: ['util-linux'] },
  openssl: { packages: ['openssl'] },
  git: { packages: ['git'] },
  strace: { packages: ['strace'] },
  tshark: { packages: ['tshark'] },
  chromium: { packages: ['chromium'] },
  dhclient: { packages: ['isc-dhcp-client'] },
  dhcpcd: { packages: ['dhcpcd-base'] },
  busybox: { packages: ['busybox'] },
  dhcrelay: { packages: ['isc-dhcp-relay'] },
  dhcpd: { packages: ['isc-dhcp-server'] },
  dnsmasq: { packages: ['dnsmasq-base'] },
  named: { packages: ['bind9'] },
  'named-checkzone': { packages: ['bind9-utils'] },
  dig: { packages: ['bind9-dnsutils'] },
  nsupdate: { packages: ['bind9-dnsutils'] },
  knotd: { packages: ['knot'] },
  pdns_server: {
    packages: ['pdns-server', 'pdns-backend-sqlite3'],
    file: '/usr/share/pdns-backend-sqlite3/schema/schema.sqlite3.sql',
  },
  pdnsutil: { packages: ['pdns-server'] },
  // Its server programs are not on PATH.
  pg_ctlcluster: { packages: ['postgresql'] },
  sqlite3: { packages: ['sqlite3'] },
  'kea-dhcp4': { packages: ['kea-dhcp4-server'] },
  'kea-dhcp6': { packages: ['kea-dhcp6-server'] },
  'kea-dhcp-ddns': { packages: ['kea-dhcp-ddns-server'] },
  keepalived: { packages: ['keepalived'] },
  nginx: { packages: ['nginx-light'] },
  pgbouncer: { packages: ['pgbouncer'] },
  promtool: { packages: ['prometheus'] },
  'docker-compose': { packages: ['docker-compose'] },
  curl: { packages: ['curl'] },
  jq: { packages: ['jq'] },
  'ansible-inventory': { packages: ['ansible-core'] },
  certbot: { packages: ['certbot', 'python3-certbot-dns-rfc2136'] },
  pebble: { packages: ['pebble'] },
  dnsperf: { packages: ['dnsperf'] },
  perfdhcp: { packages: ['kea-admin'] },
  radvd: { packages: [], unpacked: { packages: ['radvd'], path: 'usr/sbin/radvd' } },
  // The installed packages of these two are the libraries that a minimal Debian lacks.
  'systemd-networkd': {
    packages: ['libip4tc2', 'libkmod2', 'libssl3'],
    unpacked: { packages: ['systemd', 'libsystemd-shared'], path: 'lib/systemd/systemd-networkd' },
  },
  NetworkManager: {
    packages: ['dbus-daemon', 'libcurl3-gnutls', 'libglib2.0-0', 'libpsl5'],
    unpacked: { packages: ['network-manager', 'libndp0'], path: 'usr/sbin/NetworkManager' },
  },
} as const satisfies Record<string, Program>;

export type ProgramName = keyof typeof programs;

/** `root`: network namespaces can be made. `samples`: LEASEHOLD_SAMPLES names a folder of other servers' files. */
export type Need = 'root' | 'samples' | ProgramName;

export const allNeeds: readonly Need[] = ['root', 'samples', ...(Object.keys(programs) as ProgramName[])];

/** The full path of a program on PATH. */
export function findProgram(name: string): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter).filter((folder) => folder !== '');
  return folders.map((folder) => join(folder, name)).find(isExecutable);
}

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

export function unpackedPath(name: 'radvd' | 'systemd-networkd' | 'NetworkManager'): string {
  return join(UNPACKED_ROOT, programs[name].unpacked.path);
}

function isInstalled(debianPackage: string): boolean {
  const query = spawnSync('dpkg-query', ['--status', debianPackage], { encoding: 'utf8' });
  return query.status === 0 && query.stdout.includes('ok installed');
}

/** Being root is not enough: a container's root often may not make namespaces or links. */
function canMakeNamespaces(): boolean {
  if (process.getuid?.() !== 0) return false;
  const trial = ['--net', '--mount', 'ip', 'link', 'add', 'type', 'veth'];
  return spawnSync('unshare', trial, { stdio: 'ignore' }).status === 0;
}

function isPresent(need: Need): boolean {
  if (need === 'root') return canMakeNamespaces();
  if (need === 'samples') return existsSync(process.env.LEASEHOLD_SAMPLES ?? '');
  const { file, unpacked, packages }: Program = programs[need];
  if (unpacked) return isExecutable(join(UNPACKED_ROOT, unpacked.path)) && packages.every(isInstalled);
  return findProgram(need) !== undefined && (file === undefined || existsSync(file));
}

/** Those of the needs that this machine does not meet. */
export function unmet(needs: readonly Need[]): Need[] {
  const implied: Need[] = needs.includes('root') ? ['ip'] : [];
  return [...new Set([...needs, ...implied])].filter((need) => !isPresent(need));
}

function programsAmong(needs: readonly Need[]): Program[] {
  return needs.flatMap((need) => (need === 'root' || need === 'samples' ? [] : [programs[need]]));
}

export function debianPackages(needs: readonly Need[]): string[] {
  return [...new Set(programsAmong(needs).flatMap(({ packages }) => packages))].sort();
}

export function packagesToUnpack(needs: readonly Need[]): string[] {
  return programsAmong(needs).flatMap(({ unpacked }) => unpacked?.packages ?? []);
}

/** What to do about unmet needs, a line for each kind. */
export function remedies(needs: readonly Need[]): string[] {
  const lines: string[] = [];
  const packages = debianPackages(needs);
  if (packages.length > 0) lines.push(`sudo apt-get install --no-install-recommends ${packages.join(' ')}`);
  if (packagesToUnpack(needs).length > 0) lines.push('sudo npm run unpack-packages');
  if (needs.includes('root')) lines.push('Run as root, on a machine that allows network namespaces.');
  if (needs.includes('samples')) lines.push('Set LEASEHOLD_SAMPLES to the folder of sample files.');
  return lines;
}

/**
 * For `describe.skipIf(missing('root', 'dhclient'))`. With CI=true it throws instead, so that nothing is skipped there.
 * `npm test` sets LEASEHOLD_UNMET_LOG to learn why tests were skipped.
 */
export function missing(...needs: Need[]): boolean {
  const absent = unmet(needs);
  if (absent.length === 0) return false;
  if (process.env.CI === 'true') {
    throw new Error(
      [`With CI=true nothing is skipped. Missing: ${absent.join(', ')}.`, ...remedies(absent)].join('\n'),
    );
  }
  const log = process.env.LEASEHOLD_UNMET_LOG;
  if (log !== undefined) appendFileSync(log, `${absent.join('\n')}\n`);
  return true;
}
