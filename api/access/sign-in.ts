import { randomBytes } from 'node:crypto';
import type { Transaction } from '../../activities/ledger/transaction';
import type { Actor } from '../../domain/access/scope';
import type { Repositories } from '../../entities/repositories';
import { hashToken } from './accounts';
import { isPassword } from './passwords';

export const THROTTLE_MINUTES = 15;

const MOST_FAILURES = { user: 5, address: 50 };

/** Only a page of ours can read it, so a request that carries it was not forged by another site. */
export const csrfTokenOf = (secret: string): string => hashToken(`csrf ${secret}`);

/** Returns the session's secret, of which only the hash is stored. */
export async function openSession(tx: Transaction, actor: Actor, address?: string): Promise<string> {
  const secret = randomBytes(32).toString('base64url');
  await tx.db.signIns.open(hashToken(secret), actor.user);
  tx.record({ party: actor.party, action: 'user.signed-in', subject: actor.user, details: { address } });
  return secret;
}

export async function actorOfSession(db: Repositories, secret: string): Promise<Actor | undefined> {
  const user = await db.signIns.userOf(hashToken(secret));
  return user === undefined ? undefined : db.users.actorBy('id', user);
}

/** Called when the person does something. A page that refreshes itself must not keep a session alive. */
export function keepSessionAlive(db: Repositories, secret: string): Promise<void> {
  return db.signIns.keepAlive(hashToken(secret));
}

export function closeSession(db: Repositories, secret: string): Promise<void> {
  return db.signIns.close(hashToken(secret));
}

/** Counted before the password is checked, so that guesses sent all at once are counted too. */
async function isThrottled(
  db: Repositories,
  kind: keyof typeof MOST_FAILURES,
  who: string,
): Promise<boolean> {
  return (await db.signIns.countAttempt(`${kind} ${who}`)) > MOST_FAILURES[kind];
}

/** A user, with the hash that its password was checked against. */
export type Checked = Actor & { passwordHash: string };

/** A check takes a while. This locks the user, so that a reset or a deactivation comes wholly before or after. */
export async function isStillValid({ db }: Transaction, { user, passwordHash }: Checked): Promise<boolean> {
  const where = { id: user, passwordHash, active: true };
  return (await db.users.findOne({ where, lock: { mode: 'for_no_key_update' } })) !== null;
}

export async function checkPassword(
  db: Repositories,
  user: string,
  password: string,
  address: string,
): Promise<Checked | 'wrong' | 'throttled'> {
  await db.signIns.forgetAttemptsOlderThan(THROTTLE_MINUTES);
  if ((await isThrottled(db, 'address', address)) || (await isThrottled(db, 'user', user)))
    return 'throttled';

  const stored = await db.users.findOneBy({ id: user });
  const actor = (await isPassword(password, stored?.passwordHash)) && (await db.users.actorBy('id', user));
  if (!actor || !stored?.passwordHash) return 'wrong';
  await db.signIns.forgetAttempts(`user ${user}`);
  await db.signIns.takeBackAttempt(`address ${address}`);
  return { ...actor, passwordHash: stored.passwordHash };
}
