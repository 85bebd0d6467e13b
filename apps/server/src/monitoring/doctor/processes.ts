/** What /proc says of processes and their sockets. Whatever cannot be read is unknown. */
import { readdirSync, readFileSync, readlinkSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { formatAddress } from '@leasehold/net';

function attempt<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

function linesOf(path: string): string[] {
  return attempt(() => readFileSync(path, 'utf8').split('\n')) ?? [];
}

/** The process that serves from the directory. */
export function lockHolder(dataDir: string): number | undefined {
  const inode = attempt(() => statSync(join(dataDir, 'leasehold.lock')).ino);
  const lock = linesOf('/proc/locks').find((line) => / (?:WRITE|READ) /.test(line) && line.includes(`:${inode} `));
  return Number(lock?.split(/\s+/)[4]) || undefined;
}

/** The user whose rights the process has over files. */
export function userOf(pid: number): number | undefined {
  const ids = linesOf(`/proc/${pid}/status`).find((line) => line.startsWith('Uid:'));
  return ids === undefined ? undefined : Number(ids.trim().split(/\s+/).at(-1));
}

const capabilityBits = { CAP_NET_BIND_SERVICE: 10n, CAP_NET_RAW: 13n };
export type Capability = keyof typeof capabilityBits;

export function hasCapability(pid: number | 'self', name: Capability): boolean {
  const mask = linesOf(`/proc/${pid}/status`)
    .find((line) => line.startsWith('CapEff:'))
    ?.slice('CapEff:'.length);
  return ((BigInt(`0x${mask?.trim() ?? 0}`) >> capabilityBits[name]) & 1n) === 1n;
}

export function firstUnprivilegedPort(): number {
  return Number(linesOf('/proc/sys/net/ipv4/ip_unprivileged_port_start')[0] ?? 1024);
}

export interface BoundSocket {
  readonly address: string;
  readonly inode: string;
}

const LISTENING = '0A';

/** UDP sockets, and TCP ones that listen. */
export function socketsOn(port: number, tables: readonly ('udp' | 'udp6' | 'tcp' | 'tcp6')[]): BoundSocket[] {
  return tables.flatMap((table) =>
    linesOf(`/proc/net/${table}`).flatMap((line) => {
      const [, local = '', , state, , , , , , inode = ''] = line.trim().split(/\s+/);
      const [hex = '', portHex = ''] = local.split(':');
      if (Number.parseInt(portHex, 16) !== port || (table.startsWith('tcp') && state !== LISTENING)) return [];
      // Each four bytes are printed as a number in the machine's own order.
      return [{ address: formatAddress(Buffer.from(hex, 'hex').swap32()), inode }];
    }),
  );
}

export function ownerOf({ inode }: BoundSocket): { pid: number; name: string } | undefined {
  const holds = (pid: string): boolean =>
    (attempt(() => readdirSync(`/proc/${pid}/fd`)) ?? []).some(
      (fd) => attempt(() => readlinkSync(`/proc/${pid}/fd/${fd}`)) === `socket:[${inode}]`,
    );
  const pid = attempt(() => readdirSync('/proc'))?.find((name) => /^\d+$/.test(name) && holds(name));
  return pid === undefined ? undefined : { pid: Number(pid), name: linesOf(`/proc/${pid}/comm`)[0] ?? '' };
}
