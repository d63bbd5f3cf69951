import type { IsoDate } from '../../domain/dates';
import { RowRepository } from '../repository';
import type { DataDelivery } from './data-delivery';

const ELIGIBLE = 'SELECT isin FROM asset WHERE eligible AND maturity_date > $2';

const ANNOUNCED = 'SELECT isin FROM announced_asset WHERE recipient = $1';

const CHANGES = {
  eligible: `INSERT INTO announced_asset SELECT $1, isin FROM (${ELIGIBLE} EXCEPT ${ANNOUNCED} LIMIT $3) AS added
    ON CONFLICT DO NOTHING RETURNING isin`,
  'no-longer-eligible': `DELETE FROM announced_asset WHERE recipient = $1
    AND isin IN (${ANNOUNCED} EXCEPT ${ELIGIBLE} LIMIT $3) RETURNING isin`,
};

export class DataDeliveryRepository extends RowRepository<DataDelivery> {
  /** Returns the next assets whose eligibility the recipient does not know yet. */
  markAsTold(recipient: string, kind: keyof typeof CHANGES, date: IsoDate, most: number): Promise<string[]> {
    return this.column(`WITH changed AS (${CHANGES[kind]}) SELECT isin FROM changed ORDER BY isin`, [
      recipient,
      date,
      most,
    ]);
  }

  /** The list goes out as changes, so what the recipient has not taken must count as not told. */
  async markAsUntold(
    { recipient, kind }: Pick<DataDelivery, 'recipient' | 'kind'>,
    date: IsoDate,
  ): Promise<void> {
    if (kind === 'eligible')
      await this.query(`DELETE FROM announced_asset WHERE recipient = $1 AND isin IN (${ELIGIBLE})`, [
        recipient,
        date,
      ]);
    if (kind === 'no-longer-eligible')
      await this.query(
        'INSERT INTO announced_asset SELECT $1, isin FROM asset WHERE NOT (eligible AND maturity_date > $2) ON CONFLICT DO NOTHING',
        [recipient, date],
      );
  }
}
