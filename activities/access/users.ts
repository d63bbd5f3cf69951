import { createHash, randomBytes } from 'node:crypto';
import type { EntityManager } from 'typeorm';
import type { Actor } from '../../domain/access/scope';
import { User } from '../../entities';
import { writeRows } from '../../entities/bulk';
import type { Transaction } from '../transaction';

/** A token has 256 random bits, so a fast hash protects it as well as a slow one would. */
export const hashToken = (token: string): string => createHash('sha256').update(token).digest('hex');

export const tokenFrom = (secret: Buffer): string => `ecms_${secret.toString('base64url')}`;

export async function authenticate(manager: EntityManager, token: string): Promise<Actor | undefined> {
  const [actor] = await manager.query<Actor[]>(
    `SELECT u.id AS "user", u.party, p.type AS "partyType", p.ncb, u.roles, u.data_scope AS "dataScope"
     FROM party_user u JOIN party p ON p.bic = u.party WHERE u.token_hash = $1`,
    [hashToken(token)],
  );
  return actor;
}

/** Returns the new user's token, which is not stored, or nothing when the id is taken. */
export async function createUser(
  tx: Transaction,
  user: Omit<User, 'tokenHash'>,
): Promise<string | undefined> {
  const token = tokenFrom(randomBytes(32));
  if ((await writeRows(tx.manager, User, [{ ...user, tokenHash: hashToken(token) }], 'skip')) === 0)
    return undefined;
  const details = { roles: user.roles, dataScope: user.dataScope };
  tx.record({ party: user.party, action: 'user.created', subject: user.id, details });
  return token;
}
