import type { Actor } from '../../domain/access/scope';
import { RowRepository } from '../repository';
import type { Party } from './party';

export type NearParty = Pick<Party, 'bic' | 'ncb' | 'groupManager'>;

export class PartyRepository extends RowRepository<Party> {
  /** Those that the user's party is, keeps or manages. They travel as one value, because an NCB has a thousand. */
  async near({ party, partyType }: Actor): Promise<NearParty[]> {
    const where = partyType === 'operator' ? '$1::text IS NOT NULL' : '$1 IN (bic, ncb, group_manager)';
    const near = await this.value<[string, string | null, string | null][]>(
      `SELECT json_agg(ARRAY[bic, ncb, group_manager]) FROM party WHERE ${where}`,
      [party],
    );
    return near.map(([bic, ncb, groupManager]) => ({ bic, ncb, groupManager }));
  }

  /** Each of these that has been absorbed, with the counterparty that stands for it today. */
  async successorsOf(bics: string[]): Promise<Map<string, string>> {
    const rows = await this.query<{ bic: string; successor: string }[]>(
      'SELECT bic, successor FROM party WHERE bic = ANY($1) AND successor IS NOT NULL',
      [bics],
    );
    return new Map(rows.map(({ bic, successor }) => [bic, successor]));
  }

  async namesOf(bics: string[]): Promise<(bic: string) => string> {
    const names = await this.value<Record<string, string> | null>(
      'SELECT json_object_agg(bic, name) FROM party WHERE bic = ANY($1)',
      [bics],
    );
    return (bic) => names?.[bic] ?? bic;
  }

  async lock(bic: string): Promise<void> {
    await this.query('SELECT FROM party WHERE bic = $1 FOR NO KEY UPDATE', [bic]);
  }
}
