import { randomBytes } from 'node:crypto';
import type { Transaction } from '../../activities/ledger/transaction';
import { grantOf } from '../../domain/access/roles';
import type { User } from '../../entities';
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
  if (!settings.active) await tx.db.signIns.closeAllOf(id);
  if (!settings.active || settings.dataScope || !grantOf(settings.roles, 'messages:read'))
    await tx.db.pushes.endThoseSetBy(id);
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
  await tx.db.pushes.endThoseSetBy(id);
  const details = await noteHolders(tx, id, 'token', handover);
  tx.record({ party, action: 'user.token-replaced', subject: id, details });
  return token;
}

/** Whoever knew the old password is signed out. */
async function storePassword(tx: Transaction, id: string, passwordHash: string): Promise<void> {
  await tx.db.users.update({ id }, { passwordHash });
  await tx.db.signIns.closeAllOf(id);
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
