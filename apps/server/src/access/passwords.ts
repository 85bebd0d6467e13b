import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';
import { oneAtATime } from '@leasehold/net';

interface Cost {
  readonly N: number;
  readonly r: number;
  readonly p: number;
}

/** Of the equally strong settings that OWASP lists for scrypt, the one that takes 16 MiB. */
const COST: Cost = { N: 2 ** 14, r: 8, p: 5 };
const KEY_BYTES = 32;

const inTurn = oneAtATime();

/** Hashes one password at a time, so that many sign-ins at once still leave a core for the packets. */
function derive(password: string, salt: Buffer, cost: Cost): Promise<Buffer> {
  const options = { ...cost, maxmem: 256 * cost.N * cost.r };
  return inTurn(
    () =>
      new Promise<Buffer>((resolve, reject) => {
        scrypt(password.normalize('NFKC'), salt, KEY_BYTES, options, (error, derived) =>
          error ? reject(error) : resolve(derived),
        );
      }),
  );
}

export async function hashPassword(password: string): Promise<string> {
  const salt = randomBytes(16);
  const key = await derive(password, salt, COST);
  return ['scrypt', COST.N, COST.r, COST.p, salt.toString('base64'), key.toString('base64')].join('$');
}

/** The update that gives a user another password. */
export async function passwordChange(password: string): Promise<{ passwordHash: string; passwordChangedAt: number }> {
  return { passwordHash: await hashPassword(password), passwordChangedAt: Date.now() };
}

/** The check takes just as long when there is no stored hash, so its duration does not reveal which users exist. */
export async function verifyPassword(password: string, hash: string | null | undefined): Promise<boolean> {
  const [, N = COST.N, r = COST.r, p = COST.p, salt = '', key = ''] = hash?.split('$') ?? [];
  const derived = await derive(password, Buffer.from(salt, 'base64'), { N: Number(N), r: Number(r), p: Number(p) });
  const expected = Buffer.from(key, 'base64');
  return expected.length === KEY_BYTES && timingSafeEqual(derived, expected);
}
