import { groupBy, required } from '../domain/collections';
import type { IsoDate } from '../domain/dates';
import { nextBusinessDay, previousBusinessDay } from '../domain/day/calendar';
import { Decimal, sum } from '../domain/money';
import { dailyPenalty } from '../domain/securities/penalties';
import type { Market } from '../domain/securities/valuation';
import { writePenalties } from '../messages/penalties/report';
import type { CsdBooks } from './csd-payments';
import { CSD_BIC } from './csd-terms';
// The CSD takes the side that has to deliver for the one that fails. So the NCB's account pays for a late delivery, and is
// paid for a late receipt.

export const PENALTY_TABLES = `
  CREATE TABLE IF NOT EXISTS penalty (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY, ncb text NOT NULL, instruction text NOT NULL, isin text NOT NULL,
    date text NOT NULL, amount numeric NOT NULL, is_billed boolean NOT NULL DEFAULT false
  );
  CREATE TABLE IF NOT EXISTS penalty_day (date text NOT NULL);
`;

/** Matched, due, and not wholly settled at the end of the day $1. */
const LATE = `
  SELECT ncb, reference, isin, direction,
    quantity - (SELECT coalesce(sum(quantity), 0) FROM simulator_t2s.part WHERE part.reference = own.reference AND date <= $1) AS quantity
  FROM simulator_t2s.instruction own
  WHERE (ended_on IS NULL OR ended_on > date) AND date <= $1 AND matched_on <= $1 AND coalesce(ended_on > $1, true) AND ncb IS NOT NULL
  ORDER BY arrival`;

type Stored = Record<'id' | 'ncb' | 'instruction' | 'isin' | 'date' | 'amount', string>;

/** What each of these assets was worth on a date. */
export type MarketsOn = (date: IsoDate, isins: string[]) => Promise<(isin: string) => Market | undefined>;

function report(books: CsdBooks, kind: 'daily' | 'monthly', penalties: Stored[]): void {
  const periodOf = ({ date }: Stored): IsoDate => (kind === 'daily' ? date : `${date.slice(0, 7)}-01`);
  for (const own of groupBy(penalties, (each) => each.ncb + periodOf(each)).values()) {
    const first = required(own[0], 'A penalty');
    const lines = own.map(({ id, instruction, isin, date, amount }) => ({
      ...{ reference: `PEN${id.padStart(13, '0')}`, type: 'SEFP' as const, amount: new Decimal(amount) },
      ...{ date, isin, instruction: [instruction] },
    }));
    const isOver = kind === 'monthly' && books.behaviour.penalties === 'overcharge';
    const net = sum(lines.map(({ amount }) => amount)).plus(isOver ? 1 : 0);
    books.answer((reference) =>
      writePenalties(
        CSD_BIC,
        { reference, kind, date: periodOf(first), party: first.ncb, net, payableOn: null },
        lines,
      ),
    );
  }
}

async function charge(books: CsdBooks, marketsOn: MarketsOn, date: IsoDate): Promise<void> {
  const late = await books.query<Record<'ncb' | 'reference' | 'isin' | 'direction' | 'quantity', string>>(
    LATE,
    [date],
  );
  if (late.length === 0) return;
  const marketOf = await marketsOn(
    date,
    late.map(({ isin }) => isin),
  );
  const penalties: Stored[] = [];
  for (const { ncb, reference, isin, direction, quantity } of late) {
    const market = marketOf(isin);
    const amount = market && dailyPenalty(new Decimal(quantity), market);
    if (!amount?.gt(0)) continue;
    penalties.push(
      ...(await books.query<Stored>(
        'INSERT INTO penalty (ncb, instruction, isin, date, amount) VALUES ($1, $2, $3, $4, $5) RETURNING *',
        [ncb, reference, isin, date, amount.times(direction === 'deliver' ? 1 : -1).toFixed()],
      )),
    );
  }
  report(books, 'daily', penalties);
}

/** With each new business date, for the days before it. A month follows its last day at once. */
export async function reportPenalties(books: CsdBooks, marketsOn: MarketsOn, today: IsoDate): Promise<void> {
  const [next] = await books.query<{ date: string }>('DELETE FROM penalty_day RETURNING date');
  await books.query('INSERT INTO penalty_day VALUES ($1)', [today]);
  if (books.behaviour.penalties === 'waive') return;
  for (let date = next?.date ?? previousBusinessDay(today); date < today; date = nextBusinessDay(date))
    await charge(books, marketsOn, date);
  await billPenalties(books, `${today.slice(0, 7)}-01`);
}

/** Reports each month that has a new penalty before the date. A report has all of its month, also what an earlier one had. */
export async function billPenalties(books: CsdBooks, before: IsoDate): Promise<void> {
  const due = `
    WITH due AS (UPDATE penalty SET is_billed = true WHERE NOT is_billed AND date < $1 RETURNING ncb, left(date, 7))
    SELECT * FROM penalty WHERE (ncb, left(date, 7)) IN (SELECT * FROM due) ORDER BY id`;
  report(books, 'monthly', await books.query<Stored>(due, [before]));
}
