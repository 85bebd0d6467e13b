import { DEFAULT_TSIG_ALGORITHM, HIDDEN_SECRET, type Key, type TsigAlgorithm } from '@leasehold/contract';

/** RFC 8945 §10 */
const FUDGE_SECONDS = 300;

export interface TsigKey {
  readonly name: string;
  /** As the wire names it (RFC 8945 §6). */
  readonly algorithmName: string;
  readonly hash: string;
  readonly secret: Uint8Array;
  /** How far the clock of whoever checks our signature may differ from ours. */
  readonly fudgeSeconds: number;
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
    fudgeSeconds: FUDGE_SECONDS,
  };
}

/** By name. A key that has no secret is left out, or anybody could sign with it. */
export function keyRing(keys: readonly Key[]): ReadonlyMap<string, TsigKey> {
  const usable = keys.filter(({ secret }) => secret !== undefined && secret !== HIDDEN_SECRET);
  return new Map(usable.map((key) => [key.name, tsigKey(key)]));
}
