import { createHash, randomBytes } from 'node:crypto';

// A secret in halves is the author's half followed by the approver's. Each is as strong as a whole secret. The first
// enters the stored hash by its own hash, so that it need not be kept until the second is made.

export const sha256 = (text: string): string => createHash('sha256').update(text).digest('hex');

export const joinHalves = (firstHalfHash: string, secondHalf: string): string =>
  `${firstHalfHash} ${secondHalf}`;

/** What is hashed for a secret whose first half has this length. */
export const asHalves = (secret: string, length: number): string =>
  joinHalves(sha256(secret.slice(0, length)), secret.slice(length));

const TOKEN_LENGTH = 48;
const TOKEN_IN_HALVES = /^ecms_[\w-]{86}$/;

/** A token has 256 random bits, so a fast hash protects it as well as a slow one would. */
export const hashToken = (token: string): string =>
  sha256(TOKEN_IN_HALVES.test(token) ? asHalves(token, TOKEN_LENGTH) : token);

export const tokenFrom = (secret: Buffer): string => `ecms_${secret.toString('base64url')}`;

export const secondHalfOfToken = (): string => randomBytes(32).toString('base64url');
