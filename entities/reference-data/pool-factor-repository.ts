import { indexBy } from '../../domain/collections';
import type { IsoDate } from '../../domain/dates';
import type { CorporateEvent } from '../corporate-actions/event';
import { RowRepository } from '../repository';
import type { PoolFactor } from './market-data';

/** A file that came before an event was paid knew nothing of it, and cannot raise its factor. */
const STORE_QUOTED = `
  INSERT INTO pool_factor (isin, date, factor, arrival)
  SELECT isin, date, factor, $4 FROM unnest($1::text[], $2::date[], $3::numeric[]) AS given (isin, date, factor)
  WHERE NOT EXISTS (
    SELECT FROM pool_factor paid WHERE paid.isin = given.isin AND event <> '' AND NOT is_void
      AND paid.arrival > $4 AND paid.date <= given.date AND paid.factor < given.factor
  )
  ON CONFLICT (isin, date, event) DO UPDATE SET (factor, arrival, is_void) = (excluded.factor, excluded.arrival, false)
  WHERE pool_factor.arrival <= excluded.arrival`;

/** The event's `previous` is what a reversal returns to, unless the factor before it is known to be lower. */
const NOTE_PREVIOUS = `
  INSERT INTO pool_factor (isin, date, factor)
  SELECT $1, $2::date - 1, $3::numeric
  WHERE coalesce((
    SELECT $3::numeric < factor FROM pool_factor WHERE isin = $1 AND date < $2 AND NOT is_void ORDER BY date DESC, factor LIMIT 1
  ), $3::numeric <> 1)
  ON CONFLICT (isin, date, event) DO UPDATE SET (factor, is_void) = (excluded.factor, false)`;

/** Price rows from the event's date on that were stored before it, and do not show it yet. */
const VOID_UNAWARE = `
  UPDATE pool_factor SET is_void = true
  WHERE isin = $1 AND date >= $2 AND event = '' AND factor <> $4 AND (factor = $3 OR $4 < $3 AND factor > $4)`;

const STANDING_PAYOUTS = `
  SELECT FROM event_job payout JOIN feed USING (id) WHERE event = $1 AND payout.kind = 'payout'
    AND NOT EXISTS (SELECT FROM event_job reversal JOIN feed USING (id) WHERE reversal.reverses = payout.id)`;

/** The event's entry, and the price rows that have repeated it. */
const VOID_REVERSED = `
  UPDATE pool_factor f SET is_void = true FROM pool_factor own
  WHERE own.isin = $1 AND own.event = $2 AND NOT own.is_void
    AND f.isin = $1 AND f.date >= own.date AND f.factor = own.factor AND f.event IN ('', $2)`;

export class PoolFactorRepository extends RowRepository<PoolFactor> {
  /** Events and price files each look at what the other has written. It is taken before any pool. */
  async takeTurn(): Promise<void> {
    await this.query("SELECT pg_advisory_xact_lock(hashtext('ecms pool factors'))");
  }

  /** Of two on one date the lower counts, so a price row cannot undo that day's redemption. */
  async latest(isins: string[], date: IsoDate): Promise<Map<string, PoolFactor>> {
    const factors = await this.select(
      `SELECT f.* FROM unnest($1::text[]) AS wanted (isin), LATERAL (
         SELECT * FROM pool_factor WHERE isin = wanted.isin AND date <= $2 AND NOT is_void
         ORDER BY date DESC, factor, event DESC LIMIT 1
       ) f`,
      [isins, date],
    );
    return indexBy(factors, ({ isin }) => isin);
  }

  async storeQuoted(rows: Pick<PoolFactor, 'isin' | 'date' | 'factor'>[], arrival: number): Promise<void> {
    if (rows.length === 0) return;
    await this.query(STORE_QUOTED, [
      rows.map(({ isin }) => isin),
      rows.map(({ date }) => date),
      rows.map(({ factor }) => factor.toFixed()),
      arrival,
    ]);
  }

  /** Once, although each external account has a payout of its own. */
  async applyOfEvent(
    { id: event, isin }: CorporateEvent,
    { previous, next }: NonNullable<CorporateEvent['factors']>,
    date: IsoDate,
  ): Promise<void> {
    const sql = 'SELECT FROM pool_factor WHERE isin = $1 AND event = $2 AND factor = $3 AND NOT is_void';
    if (await this.hasRows(sql, [isin, event, next])) return;
    await this.update({ isin, event }, { isVoid: true });
    await this.query(NOTE_PREVIOUS, [isin, date, previous]);
    await this.query(VOID_UNAWARE, [isin, date, previous, next]);
    await this.query(
      `INSERT INTO pool_factor (isin, date, event, factor, arrival) VALUES ($1, $2, $3, $4, nextval('arrival'))
       ON CONFLICT (isin, date, event) DO UPDATE SET (factor, arrival, is_void) = (excluded.factor, excluded.arrival, false)`,
      [isin, date, event, next],
    );
  }

  async voidOnceAllIsReversed({ id, isin }: CorporateEvent): Promise<void> {
    if (!(await this.hasRows(STANDING_PAYOUTS, [id]))) await this.query(VOID_REVERSED, [isin, id]);
  }
}
