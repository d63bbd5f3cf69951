import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';
import { asHalves, joinHalves } from './secrets';

/** 32 MiB and three passes: as hard to guess through as 128 MiB and one, with less memory for each sign-in. */
const COST = { N: 2 ** 15, r: 8, p: 3 };

const IN_HALVES = 'scrypt-halves';
const MADE_UP_LENGTH = 20;

function derive(password: string, salt: Buffer, cost: typeof COST): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    scrypt(password.normalize('NFKC'), salt, 32, { ...cost, maxmem: 256 * 1024 * 1024 }, (error, key) =>
      error ? reject(error) : resolve(key),
    );
  });
}

/** The cost is stored with the hash, so that it can be raised without locking anybody out. */
export async function hashPassword(password: string, firstHalfHash: string | null = null): Promise<string> {
  const salt = randomBytes(16);
  const [scheme, text] =
    firstHalfHash === null ? ['scrypt', password] : [IN_HALVES, joinHalves(firstHalfHash, password)];
  const key = await derive(text, salt, COST);
  return [scheme, COST.N, COST.r, COST.p, salt.toString('base64'), key.toString('base64')].join('$');
}

/** It takes as long without a stored hash, so the time does not tell which users exist. */
export async function isPassword(password: string, stored: string | null | undefined): Promise<boolean> {
  const [scheme, N, r, p, salt = '', key] = stored?.split('$') ?? [];
  const derived = await derive(
    scheme === IN_HALVES ? asHalves(password, MADE_UP_LENGTH) : password,
    Buffer.from(salt, 'base64'),
    key ? { N: Number(N), r: Number(r), p: Number(p) } : COST,
  );
  return key !== undefined && timingSafeEqual(derived, Buffer.from(key, 'base64'));
}

export const passwordFrom = (secret: Buffer): string => secret.subarray(0, 15).toString('base64url');
