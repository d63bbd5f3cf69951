import type { IsoDate } from '../../domain/dates';
import { Queries } from '../repository';

/** A line for each position, as text, which takes a fraction of the room of rows. */
const LINES = `string_agg(concat_ws(E'\\t', account, isin, trim_scale(available + reserved + leaving), coalesce(valuation -> 'inputs' ->> 'cleanPrice', ''),
  coalesce(valuation -> 'inputs' ->> 'haircutPercent', ''), round(value, 2)), E'\\n')`;

const HELD = 'FROM position WHERE available + reserved + leaving > 0';

export type ValuedHolding = Record<'account' | 'isin' | 'nominal', string> &
  Record<'price' | 'haircut' | 'value', string | null>;

export class StatementQueries extends Queries {
  async keepHoldings(date: IsoDate): Promise<void> {
    await this.query(`INSERT INTO holdings_day SELECT pool, $1, ${LINES} ${HELD} GROUP BY pool`, [date]);
  }

  /** As they were kept for a date, or without one as they stand. Nothing if none were. */
  async holdings(pool: string, date: IsoDate | null): Promise<ValuedHolding[] | undefined> {
    const [lines] = await (date === null
      ? this.column<string | null>(`SELECT ${LINES} ${HELD} AND pool = $1`, [pool])
      : this.column<string>('SELECT lines FROM holdings_day WHERE pool = $1 AND business_date = $2', [
          pool,
          date,
        ]));
    return lines?.split('\n').map((line) => {
      const [account = '', isin = '', nominal = '', price = '', haircut = '', value = ''] = line.split('\t');
      return {
        account,
        isin,
        nominal,
        price: price === '' ? null : price,
        haircut: haircut === '' ? null : haircut,
        value,
      };
    });
  }

  movements(
    pool: string,
    from: IsoDate,
    to: IsoDate,
    most: number,
  ): Promise<Record<'date' | 'account' | 'isin' | 'nominal' | 'reference' | 'cause', string>[]> {
    return this.query(
      `SELECT business_date AS date, line.account, line.isin, trim_scale(line.quantity) AS nominal,
         coalesce(instruction.reference, event.reference, '') AS reference,
         coalesce(instruction.kind, CASE WHEN event.id IS NOT NULL THEN 'corporate action' WHEN starts_with(step, 'feed/') THEN 'opening balance'
           ELSE replace(split_part(step, '/', 1), '-', ' ') END) AS cause
       FROM custody_movement line LEFT JOIN instruction ON instruction.id = split_part(step, '/', 2)
         LEFT JOIN corporate_event event ON event.id = split_part(step, '/', 2)
       WHERE line.pool = $1 AND business_date BETWEEN $2 AND $3 ORDER BY line.id LIMIT $4`,
      [pool, from, to, most],
    );
  }
}
