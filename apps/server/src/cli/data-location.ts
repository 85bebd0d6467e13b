/** Reads the flags that say where the data is and what this node is called. */
import { hostname } from 'node:os';
import { resolve } from 'node:path';
import { NodeName } from '@leasehold/contract';
import { StartupError } from '../startup-error.ts';
import type { DataFlags, NodeFlags } from './flags.ts';

function isDatabaseUrl(text: string): boolean {
  // A URL for a Unix socket has no host, which `URL` refuses, so one is put in for the check.
  const url = URL.parse(text.replace('@/', '@localhost/'));
  return (
    url !== null &&
    ['postgresql:', 'postgres:'].includes(url.protocol) &&
    !url.host.includes(',') &&
    !/@/.test(url.pathname + url.hash)
  );
}

/** The URL may hold a password, so no message repeats it. */
export function dataOf({ dataDir, databaseUrl }: DataFlags): DataFlags {
  if (databaseUrl !== undefined && !isDatabaseUrl(databaseUrl)) {
    throw new StartupError(
      '--database-url must look like postgresql://USER:PASSWORD@HOST:5432/DATABASE, with one host. Percent-encode any / ? # or % in the password.',
    );
  }
  return { dataDir: resolve(dataDir), databaseUrl };
}

export function nodeNameOf({ nodeName }: NodeFlags): string {
  const parsed = NodeName.safeParse(nodeName ?? hostname().split('.')[0]);
  if (parsed.success || nodeName === undefined) return parsed.data ?? 'leasehold';
  throw new StartupError(`--node-name: ${parsed.error.issues[0]?.message}.`);
}
