import { createHash, randomBytes } from 'node:crypto';
import type { EntityManager } from 'typeorm';
import { grantOf } from '../../domain/access/roles';
import type { Actor } from '../../domain/access/scope';
import { User } from '../../entities';
import { writeRows } from '../../entities/bulk';
import { endPushOf } from '../gateway/push';
import type { Transaction } from '../transaction';
import { hashPassword, passwordFrom } from './passwords';

/** A token has 256 random bits, so a fast hash protects it as well as a slow one would. */
export const hashToken = (token: string): string => createHash('sha256').update(token).digest('hex');

export const tokenFrom = (secret: Buffer): string => `ecms_${secret.toString('base64url')}`;

/** `CN=Gateway, O=Nova` and `cn=gateway,o=nova` are one name. */
export const comparableDn = (name: string): string =>
  name
    .trim()
    .replace(/\s*(?<!\\)([,=+])\s*/g, '$1')
    .toLowerCase();

/** Nothing for a user that is not active. */
export async function findActor(
  manager: EntityManager,
  by: 'id' | 'token_hash' | 'distinguished_name',
  value: string,
): Promise<Actor | undefined> {
  const [actor] = await manager.query<Actor[]>(
    `SELECT u.id AS "user", u.party, p.type AS "partyType", p.ncb, u.roles, u.data_scope AS "dataScope"
     FROM party_user u JOIN party p ON p.bic = u.party WHERE u.${by} = $1 AND u.active`,
    [value],
  );
  return actor;
}

export type UserSettings = Pick<User, 'roles' | 'dataScope' | 'active' | 'distinguishedName'>;
type Named = Pick<User, 'id' | 'party'>;

/** Returns the new user's token, which is not stored, or nothing when the id is taken. */
export async function createUser(
  tx: Transaction,
  user: Named & Pick<User, 'roles' | 'dataScope'>,
): Promise<string | undefined> {
  const token = tokenFrom(randomBytes(32));
  if ((await writeRows(tx.manager, User, [{ ...user, tokenHash: hashToken(token) }], 'skip')) === 0)
    return undefined;
  const details = { roles: user.roles, dataScope: user.dataScope };
  tx.record({ party: user.party, action: 'user.created', subject: user.id, details });
  return token;
}

export async function changeUser(
  tx: Transaction,
  { id, party }: Named,
  settings: UserSettings,
): Promise<void> {
  await tx.manager.update(User, { id }, settings);
  if (!settings.active) await endSessionsOf(tx, id);
  if (!settings.active || settings.dataScope || !grantOf(settings.roles, 'messages:read'))
    await endPushOf(tx, id);
  tx.record({ party, action: 'user.changed', subject: id, details: settings });
}

/** The old token stops working at once. */
export async function replaceToken(tx: Transaction, { id, party }: Named): Promise<string> {
  const token = tokenFrom(randomBytes(32));
  await tx.manager.update(User, { id }, { tokenHash: hashToken(token) });
  await endPushOf(tx, id);
  tx.record({ party, action: 'user.token-replaced', subject: id });
  return token;
}

async function endSessionsOf({ manager }: Transaction, user: string): Promise<void> {
  await manager.query('DELETE FROM session WHERE user_id = $1', [user]);
}

/** Makes one up unless it is given. Whoever knew the old password is signed out. */
export async function setPassword(
  tx: Transaction,
  { id, party }: Named,
  password = passwordFrom(randomBytes(32)),
): Promise<string> {
  await tx.manager.update(User, { id }, { passwordHash: await hashPassword(password) });
  await endSessionsOf(tx, id);
  tx.record({ party, action: 'user.password-set', subject: id });
  return password;
}
