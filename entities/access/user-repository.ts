import type { Actor } from '../../domain/access/scope';
import { RowRepository } from '../repository';
import type { User } from './user';

export class UserRepository extends RowRepository<User> {
  /** Nothing for a user who is not active, or whose party is closed. */
  async actorBy(by: 'id' | 'token_hash' | 'distinguished_name', value: string): Promise<Actor | undefined> {
    const [actor] = await this.query<Actor[]>(
      `SELECT u.id AS "user", u.party, p.type AS "partyType", p.ncb, p.profile, u.roles, u.data_scope AS "dataScope"
       FROM party_user u JOIN party p ON p.bic = u.party WHERE u.${by} = $1 AND u.active AND p.closed_on IS NULL`,
      [value],
    );
    return actor;
  }

  /** Nobody changes the user until the transaction ends. */
  async holdStill(id: string): Promise<void> {
    await this.query('SELECT FROM party_user WHERE id = $1 FOR SHARE', [id]);
  }
}
