import type { IsoDate } from '../../domain/dates';
import { Decimal } from '../../domain/money';
import { RowRepository } from '../repository';
import type { StoredObligor } from './claim';

const OBLIGORS = `SELECT obligor.* FROM unnest($2::text[]) AS wanted (key),
  LATERAL (SELECT * FROM obligor WHERE id = key AND counterparty = $1 LIMIT 1) AS obligor`;

export class ObligorRepository extends RowRepository<StoredObligor> {
  idsRatedOnlyBefore(counterparty: string, date: IsoDate): Promise<string[]> {
    return this.column('SELECT id FROM obligor WHERE counterparty = $1 AND rated_until < $2', [
      counterparty,
      date,
    ]);
  }

  idsRatedWithin(counterparty: string, above: Decimal, upTo: Decimal): Promise<string[]> {
    return this.column(
      'SELECT id FROM obligor WHERE counterparty = $1 AND default_probability_percent > $2 AND default_probability_percent <= $3',
      [counterparty, above.toFixed(), upTo.toFixed()],
    );
  }

  byIds(counterparty: string, ids: string[]): Promise<StoredObligor[]> {
    return this.select(OBLIGORS, [counterparty, ids]);
  }
}
