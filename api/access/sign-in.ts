import { randomBytes } from 'node:crypto';
import type { Transaction } from '../../activities/ledger/transaction';
import type { Actor } from '../../domain/access/scope';
import { Repositories } from '../../entities/repositories';
import { findActor, hashToken } from './accounts';
import { isPassword } from './passwords';

const IDLE_MINUTES = 15;
export const THROTTLE_MINUTES = 15;
const LONGEST_SESSION = '12 hours';
const MOST_FAILURES = { user: 5, address: 50 };

const IS_ALIVE = `active_at > now() - interval '${IDLE_MINUTES} minutes' AND opened_at > now() - interval '${LONGEST_SESSION}'`;

/** Only a page of ours can read it, so a request that carries it was not forged by another site. */
export const csrfTokenOf = (secret: string): string => hashToken(`csrf ${secret}`);

/** Returns the session's secret, of which only the hash is stored. */
export async function openSession(tx: Transaction, actor: Actor, address?: string): Promise<string> {
  const secret = randomBytes(32).toString('base64url');
  await tx.db.query(`DELETE FROM session WHERE NOT (${IS_ALIVE})`);
  await tx.db.query('INSERT INTO session (secret_hash, user_id) VALUES ($1, $2)', [
    hashToken(secret),
    actor.user,
  ]);
  tx.record({ party: actor.party, action: 'user.signed-in', subject: actor.user, details: { address } });
  return secret;
}

export async function actorOfSession(db: Repositories, secret: string): Promise<Actor | undefined> {
  const [session] = await db.query<{ user_id: string }[]>(
    `SELECT user_id FROM session WHERE secret_hash = $1 AND ${IS_ALIVE}`,
    [hashToken(secret)],
  );
  return session && findActor(db, 'id', session.user_id);
}

/** Called when the person does something. A page that refreshes itself must not keep a session alive. */
export async function keepSessionAlive(db: Repositories, secret: string): Promise<void> {
  await db.query('UPDATE session SET active_at = now() WHERE secret_hash = $1', [hashToken(secret)]);
}

export async function closeSession(db: Repositories, secret: string): Promise<void> {
  await db.query('DELETE FROM session WHERE secret_hash = $1', [hashToken(secret)]);
}

/** Counted before the password is checked, so that guesses sent all at once are counted too. */
async function isThrottled(
  db: Repositories,
  kind: keyof typeof MOST_FAILURES,
  who: string,
): Promise<boolean> {
  const [{ count }] = await db.query<[{ count: number }]>(
    `INSERT INTO sign_in_attempt AS earlier (source, count) VALUES ($1, 1)
     ON CONFLICT (source) DO UPDATE SET count = earlier.count + 1 RETURNING count`,
    [`${kind} ${who}`],
  );
  return count > MOST_FAILURES[kind];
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
  await db.query(`DELETE FROM sign_in_attempt WHERE since < now() - interval '${THROTTLE_MINUTES} minutes'`);
  if ((await isThrottled(db, 'address', address)) || (await isThrottled(db, 'user', user)))
    return 'throttled';

  const stored = await db.users.findOneBy({ id: user });
  const actor = (await isPassword(password, stored?.passwordHash)) && (await findActor(db, 'id', user));
  if (!actor || !stored?.passwordHash) return 'wrong';
  await db.query('DELETE FROM sign_in_attempt WHERE source = $1', [`user ${user}`]);
  await db.query('UPDATE sign_in_attempt SET count = count - 1 WHERE source = $1', [`address ${address}`]);
  return { ...actor, passwordHash: stored.passwordHash };
}
