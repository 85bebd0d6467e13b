/** systemd-networkd and NetworkManager with their default settings, and the router advertisements that they wait for. */
import { randomBytes } from 'node:crypto';
import { chmodSync, globSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Host } from './host.ts';
import { UNPACKED_ROOT, unpackedPath } from './needs.ts';
import type { Program } from './program.ts';

/**
 * These programs set the host name and the resolver, and call other services over sockets in /run. So each gets a host
 * name, an /etc, a /run and a /var/lib of its own. A read-only /sys tells it not to wait for udev.
 */
const isolate = `
hostname=$1 etc=$2
shift 2
echo "$hostname" > /proc/sys/kernel/hostname
mount -t tmpfs -o mode=755 tmpfs /run
mount -t tmpfs -o mode=755 tmpfs /var/lib
mount -o remount,bind,ro /sys
mount --bind "$etc" /etc
exec "$@"
`;

const busConfiguration = `<busconfig>
  <type>system</type>
  <listen>unix:path=/run/dbus/system_bus_socket</listen>
  <policy context="default">
    <allow own="*"/><allow send_destination="*"/><allow receive_sender="*"/>
  </policy>
</busconfig>`;

const withBus = 'mkdir /run/dbus && dbus-daemon --config-file=/etc/dbus.conf --fork && exec "$@"';

interface Manager {
  /** Its own files in /etc. */
  readonly files: Readonly<Record<string, string>>;
  readonly command: readonly string[];
}

const managers = {
  'systemd-networkd': {
    files: { 'systemd/network/eth0.network': '[Match]\nName=eth0\n[Network]\nDHCP=yes\n' },
    command: [unpackedPath('systemd-networkd')],
  },
  // It makes a profile for a wired interface by itself.
  NetworkManager: {
    files: { 'dbus.conf': busConfiguration },
    command: ['sh', '-c', withBus, 'sh', unpackedPath('NetworkManager'), '--debug'],
  },
} satisfies Record<string, Manager>;

export type NetworkManagerName = keyof typeof managers;

function writeEtc(host: Host, hostname: string, files: Manager['files']): string {
  const etc = host.lab.directory('etc');
  // systemd-networkd gives up root before it reads its files.
  chmodSync(etc, 0o755);
  const common = {
    hostname: `${hostname}\n`,
    'machine-id': `${randomBytes(16).toString('hex')}\n`,
    passwd: 'root:x:0:0::/:/bin/sh\nsystemd-network:x:998:998::/:/bin/false\n',
    group: 'root:x:0:\nsystemd-network:x:998:\n',
    'nsswitch.conf': 'passwd: files\ngroup: files\nhosts: files\n',
  };
  for (const [path, text] of Object.entries({ ...common, ...files })) {
    mkdirSync(dirname(join(etc, path)), { recursive: true });
    writeFileSync(join(etc, path), text);
  }
  return etc;
}

/** Runs it on eth0 of a machine with that host name. It puts the addresses that it gets on the interface. */
export async function startNetworkManager(name: NetworkManagerName, host: Host, hostname: string): Promise<Program> {
  const { files, command }: Manager = managers[name];
  // NetworkManager leaves an interface alone if somebody else has brought it up.
  await host.ip('link set eth0 down');
  const libraries = globSync(join(UNPACKED_ROOT, 'usr/lib/*-linux-gnu{,/systemd}'));
  const isolated = [
    'unshare',
    '--mount',
    '--uts',
    'sh',
    '-ec',
    isolate,
    'sh',
    hostname,
    writeEtc(host, hostname, files),
  ];
  return host.start([...isolated, ...command], {
    PATH: process.env.PATH,
    LD_LIBRARY_PATH: libraries.join(':'),
    SYSTEMD_LOG_TARGET: 'console',
  });
}

/** Makes the host an IPv6 router on eth0, whose advertisements tell clients to get their addresses by DHCPv6. */
export async function startRadvd(host: Host, prefix: string): Promise<Program> {
  const directory = host.lab.directory('radvd');
  const file = join(directory, 'radvd.conf');
  const settings = 'AdvSendAdvert on; AdvManagedFlag on; MinRtrAdvInterval 3; MaxRtrAdvInterval 4;';
  writeFileSync(file, `interface eth0 { ${settings} prefix ${prefix} { AdvAutonomous off; }; };\n`);
  await host.setting('ipv6/conf/all/forwarding', 1);
  const flags = ['--nodaemon', '--logmethod=stderr', `--config=${file}`, `--pidfile=${join(directory, 'pid')}`];
  const program = host.start([unpackedPath('radvd'), ...flags]);
  await program.printed(/started/);
  return program;
}
