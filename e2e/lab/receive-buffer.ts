import { readdirSync, readFileSync, readlinkSync } from 'node:fs';
import koffi from 'koffi';
import type { Program } from './program.ts';

const SOL_SOCKET = 1;
const SO_RCVBUFFORCE = 33;
const BUFFER_BYTES = 16 * 1024 * 1024;

const libc = koffi.load(null);
const pidfdOpen = libc.func('int pidfd_open(int, uint)') as (pid: number, flags: number) => number;
const pidfdGetfd = libc.func('int pidfd_getfd(int, int, uint)') as (pidfd: number, fd: number, flags: number) => number;
const setsockopt = libc.func('int setsockopt(int, int, int, const void *, uint32_t)') as (...args: unknown[]) => number;
const close = libc.func('int close(int)') as (fd: number) => number;

function udpSocketsOf(pid: number, table: string): number[] {
  const inodes = table.split('\n').map((line) => `socket:[${line.trim().split(/\s+/)[9]}]`);
  const folder = `/proc/${pid}/fd`;
  return readdirSync(folder)
    .filter((fd) => inodes.includes(readlinkSync(`${folder}/${fd}`)))
    .map(Number);
}

/**
 * perfdhcp has no option for its receive buffer, and the default holds under 200 replies. What it dropped there
 * would be counted against the server.
 */
export async function enlargeReceiveBuffer(program: Program): Promise<void> {
  const { pid = 0 } = program;
  const sockets = await program.until('a socket', () => {
    const found = udpSocketsOf(
      pid,
      readFileSync(`/proc/${pid}/net/udp`, 'utf8') + readFileSync(`/proc/${pid}/net/udp6`, 'utf8'),
    );
    return found.length > 0 ? found : undefined;
  });
  const handle = pidfdOpen(pid, 0);
  for (const theirs of sockets) {
    const ours = pidfdGetfd(handle, theirs, 0);
    const result = setsockopt(ours, SOL_SOCKET, SO_RCVBUFFORCE, Int32Array.of(BUFFER_BYTES), 4);
    close(ours);
    if (result < 0) throw new Error("The generator's receive buffer could not be enlarged.");
  }
  close(handle);
}
