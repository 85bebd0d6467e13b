import { DomainName, Key, TsigAlgorithm } from '@leasehold/contract';
import { cannot, valid } from './problems.ts';

export function tsigKey(name: unknown, algorithm: string, secret: unknown): Key {
  const known = TsigAlgorithm.safeParse(algorithm.toLowerCase().replace(/\.sig-alg\.reg\.int\.?$/, '')).data;
  return valid(Key, {
    name: valid(DomainName, name),
    algorithm: known ?? cannot(`${algorithm} is not a TSIG algorithm that Leasehold has`),
    secret: secret ?? cannot('it has no secret'),
  });
}
