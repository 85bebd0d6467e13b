import { parseEndpoint } from '@leasehold/net';
import type { Host } from './host.ts';
import { run } from './program.ts';

/** Gives the lines of `dig +short`. For PTR, the name may be an address. */
export type Dig = (name: string, type: string, ...options: string[]) => Promise<string[]>;

/** Asks `server` (an address, perhaps with a port) from a host, or from the machine if the server is on loopback. */
export function digAt(server: string, from?: Host): Dig {
  const { address, port } = parseEndpoint(server, 53) ?? {};
  if (from === undefined && !address?.startsWith('127.')) throw new Error(`${server} is not loopback: name a host.`);
  return async (name, type, ...options) => {
    const question = type === 'PTR' && /^[\d.]+$|:/.test(name) ? ['-x', name] : ['-q', name, '-t', type];
    const command = ['dig', '-r', `@${address}`, '-p', String(port), '+short', '+nosplit', ...options, ...question];
    const output = await run(from?.inside(command) ?? command);
    return output.split('\n').filter((line) => line !== '' && !line.startsWith(';'));
  };
}
