import { DEFAULT_TSIG_ALGORITHM, HIDDEN_SECRET, type Key, type TsigAlgorithm } from '@leasehold/contract';

export interface TsigKey {
  readonly name: string;
  /** As the wire names it (RFC 8945 §6). */
  readonly algorithmName: string;
  readonly hash: string;
  readonly secret: Uint8Array;
}

function algorithmName(algorithm: TsigAlgorithm): string {
  return algorithm === 'hmac-md5' ? 'hmac-md5.sig-alg.reg.int' : algorithm;
}

export function tsigKey({ name, algorithm = DEFAULT_TSIG_ALGORITHM, secret = '' }: Key): TsigKey {
  return {
    name,
    algorithmName: algorithmName(algorithm),
    hash: algorithm.replace('hmac-', ''),
    secret: Buffer.from(secret, 'base64'),
  };
}

/** By name. A key that has no secret is left out, or anybody could sign with it. */
export function keyRing(keys: readonly Key[]): ReadonlyMap<string, TsigKey> {
  const usable = keys.filter(({ secret }) => secret !== undefined && secret !== HIDDEN_SECRET);
  return new Map(usable.map((key) => [key.name, tsigKey(key)]));
}
