import { randomBytes } from 'node:crypto';
import type { Transaction } from '../../activities/ledger/transaction';
import { grantOf } from '../../domain/access/roles';
import type { Actor } from '../../domain/access/scope';
import { User } from '../../entities';
import { Repositories } from '../../entities/repositories';
import { endPushOf } from '../gateway/push';
import { type Handover, noteHolders } from './holders';
import { hashPassword, passwordFrom } from './passwords';
import { hashToken, joinHalves, secondHalfOfToken, sha256, tokenFrom } from './secrets';

export { hashToken, tokenFrom };

/** `CN=Gateway, O=Nova` and `cn=gateway,o=nova` are one name. */
export const comparableDn = (name: string): string =>
  name
    .trim()
    .replace(/\s*(?<!\\)([,=+])\s*/g, '$1')
    .toLowerCase();

/** Nothing for a user that is not active. */
export async function findActor(
  db: Repositories,
  by: 'id' | 'token_hash' | 'distinguished_name',
  value: string,
): Promise<Actor | undefined> {
  const [actor] = await db.query<Actor[]>(
    `SELECT u.id AS "user", u.party, p.type AS "partyType", p.ncb, u.roles, u.data_scope AS "dataScope"
     FROM party_user u JOIN party p ON p.bic = u.party WHERE u.${by} = $1 AND u.active`,
    [value],
  );
  return actor;
}

export type UserSettings = Pick<User, 'roles' | 'dataScope' | 'active' | 'distinguishedName'>;
type Named = Pick<User, 'id' | 'party'>;

/** The token, or its second half, and the hash of the whole. */
function newToken(handover: Handover | undefined): { token: string; tokenHash: string } {
  if (!handover?.firstHalfHash) {
    const token = tokenFrom(randomBytes(32));
    return { token, tokenHash: hashToken(token) };
  }
  const token = secondHalfOfToken();
  return { token, tokenHash: sha256(joinHalves(handover.firstHalfHash, token)) };
}

/** Returns the new user's token, which is not stored, or nothing when the id is taken. */
export async function createUser(
  tx: Transaction,
  user: Named & Pick<User, 'roles' | 'dataScope'>,
  handover?: Handover,
): Promise<string | undefined> {
  const { token, tokenHash } = newToken(handover);
  if ((await tx.db.users.write([{ ...user, tokenHash }], 'skip')) === 0) return undefined;
  const details = {
    roles: user.roles,
    dataScope: user.dataScope,
    ...(await noteHolders(tx, user.id, 'token', handover)),
  };
  tx.record({ party: user.party, action: 'user.created', subject: user.id, details });
  return token;
}

export async function changeUser(
  tx: Transaction,
  { id, party }: Named,
  settings: UserSettings,
  handover?: Handover,
): Promise<void> {
  const before = await tx.db.users.findOneOrFail({ where: { id }, lock: { mode: 'for_no_key_update' } });
  await tx.db.users.update({ id }, settings);
  const holding =
    before.distinguishedName === settings.distinguishedName
      ? {}
      : await noteHolders(tx, id, 'certificate', settings.distinguishedName === null ? undefined : handover);
  if (!settings.active) await endSessionsOf(tx, id);
  if (!settings.active || settings.dataScope || !grantOf(settings.roles, 'messages:read'))
    await endPushOf(tx, id);
  tx.record({ party, action: 'user.changed', subject: id, details: { ...settings, ...holding } });
}

/** The old token stops working at once. */
export async function replaceToken(
  tx: Transaction,
  { id, party }: Named,
  handover?: Handover,
): Promise<string> {
  const { token, tokenHash } = newToken(handover);
  await tx.db.users.update({ id }, { tokenHash });
  await endPushOf(tx, id);
  const details = await noteHolders(tx, id, 'token', handover);
  tx.record({ party, action: 'user.token-replaced', subject: id, details });
  return token;
}

async function endSessionsOf({ db }: Transaction, user: string): Promise<void> {
  await db.query('DELETE FROM session WHERE user_id = $1', [user]);
}

/** Whoever knew the old password is signed out. */
async function storePassword(tx: Transaction, id: string, passwordHash: string): Promise<void> {
  await tx.db.users.update({ id }, { passwordHash });
  await endSessionsOf(tx, id);
}

/** Makes one up unless it is given. Its holders stay, since any of them may be the one who has chosen it. */
export async function setPassword(
  tx: Transaction,
  { id, party }: Named,
  password = passwordFrom(randomBytes(32)),
): Promise<string> {
  await storePassword(tx, id, await hashPassword(password));
  tx.record({ party, action: 'user.password-set', subject: id });
  return password;
}

/** A manager's reset. Returns the new password, or its second half. */
export async function replacePassword(
  tx: Transaction,
  { id, party }: Named,
  handover: Handover,
): Promise<string> {
  const password = passwordFrom(randomBytes(32));
  await storePassword(tx, id, await hashPassword(password, handover.firstHalfHash));
  const details = await noteHolders(tx, id, 'password', handover);
  tx.record({ party, action: 'user.password-set', subject: id, details });
  return password;
}
