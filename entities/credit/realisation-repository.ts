import { Decimal, ZERO } from '../../domain/money';
import { RowRepository } from '../repository';
import type { Realisation } from './realisation';

export class RealisationRepository extends RowRepository<Realisation> {
  /**
   * The value that has left the pool for its open realisation. By the journal, since T2S may reject a delivery. Earlier
   * realisations of the pool have counted theirs.
   */
  async securitiesTakenFrom(pool: string): Promise<Decimal> {
    const [{ taken }] = await this.manager.query<[{ taken: string }]>(
      `SELECT (
         SELECT coalesce(sum(CASE from_book WHEN 'securities' THEN amount ELSE -amount END), 0)
         FROM journal_line line JOIN instruction ON instruction.id = split_part(step, '/', 2)
         WHERE line.pool = $1 AND 'securities' IN (from_book, to_book) AND is_realisation
       ) - (SELECT coalesce(sum(securities), 0) FROM realisation WHERE pool = $1 AND status = 'booked') AS taken`,
      [pool],
    );
    return Decimal.max(ZERO, taken);
  }
}
