import type { TsigAlgorithm } from '@leasehold/contract';

export interface ServerKey {
  readonly name: string;
  readonly algorithm: TsigAlgorithm;
  readonly secret: string;
}

export interface ServerZone {
  readonly name: string;
  /** Lines of a zone file. Unless one is an SOA, an SOA, an NS and its address are put before them. */
  readonly records?: readonly string[];
  /** Whether the keys may update it. Default: true. Unsigned updates are always refused. */
  readonly update?: boolean;
  /** Whether the keys may transfer it. Default: true. */
  readonly transfer?: boolean;
  /** BIND only: be a secondary of this address and port, signing with the first key. */
  readonly primary?: string;
}

/** What a server is to be, with nothing left to default. */
export interface Setup {
  readonly directory: string;
  readonly address: string;
  readonly port: number;
  readonly keys: readonly ServerKey[];
  readonly zones: readonly (ServerZone & { readonly file: string })[];
}

/** Writes a server's files, and gives the command that runs it in the foreground. */
export type Prepare = (setup: Setup) => Promise<string[]>;

export const labKey: ServerKey = {
  name: 'ddns',
  algorithm: 'hmac-sha256',
  secret: Buffer.from('a key that guards only test zones').toString('base64'),
};

export function zoneFile({ name, records = [] }: ServerZone): string {
  const apex = ['@ SOA ns hostmaster 1 3600 600 86400 30', '@ NS ns', 'ns A 127.0.0.1'];
  const hasSoa = records.some((line) => /\sSOA\s/.test(line));
  return [`$ORIGIN ${name}.`, '$TTL 3600', ...(hasSoa ? [] : apex), ...records, ''].join('\n');
}
