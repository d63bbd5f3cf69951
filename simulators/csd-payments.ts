import { z } from 'zod';
import type { Movement } from '../domain/corporate-actions/event';
import { decimalsOf } from '../domain/currencies';
import type { IsoDate } from '../domain/dates';
import { Decimal, sum } from '../domain/money';
import { writeEventCash } from '../messages/corporate-actions/cash';
import { writeVoteConfirmation } from '../messages/corporate-actions/elections';
import { writeCompletion, writeMeetingResults } from '../messages/corporate-actions/endings';
import {
  reversalOf,
  writeAdvice,
  writeMovementConfirmation,
  writeReversal,
} from '../messages/corporate-actions/movements';
import { type CsdEvent, paymentOf, recordDateOf, termsOf } from './csd-terms';
import type { Books } from './model';
import { moveHolding } from './t2s';

export const behaviourSchema = z.object({
  cash: z.enum(['exact', 'short']).describe('short sends CLM one euro less than it confirms'),
  elections: z.enum(['accept', 'reject']),
  tax: z
    .enum(['certified', 'flat'])
    .describe("flat withholds an event's taxPercent on everything, whatever rates the NCB has recorded"),
  penalties: z
    .enum(['charge', 'overcharge', 'waive'])
    .describe("overcharge asks for one euro more in a month's report than its days come to"),
});
export type CsdBooks = Books<z.output<typeof behaviourSchema>>;

/** The CSD keeps its accounts in T2S, so it reads and moves them there. */
const BALANCES = `
  SELECT account, sum(quantity) AS balance FROM (
    SELECT account, quantity FROM simulator_t2s.movement WHERE isin = $2 AND date <= $3 AND $4 <> 'VOLU'
    UNION ALL SELECT account, CASE $4 WHEN 'VOLU' THEN quantity ELSE -quantity END FROM election
    WHERE event = $1 AND option = CASE $4 WHEN 'VOLU' THEN '001' ELSE '002' END
  ) AS part GROUP BY account HAVING sum(quantity) > 0 ORDER BY account`;

/** By external account, the holdings on a date whose rate of tax the NCB has certified to the CSD. */
export type CertifiedHoldings = (
  isin: string,
  date: IsoDate,
) => Promise<Record<'account' | 'quantity' | 'percent', string>[]>;

/** Before tax. */
export function movementFor(event: CsdEvent, account: string, balance: string): Movement {
  const { newIsin = null } = event;
  const { currency, rate } = paymentOf(event);
  const part = (percent: string): Decimal => new Decimal(balance).times(percent).div(100);
  const given = part(event.redeemedPercent).toDecimalPlaces(2);
  return {
    ...{ account, currency, newIsin, option: { number: '001', type: newIsin === null ? 'CASH' : 'SECU' } },
    balance: new Decimal(balance).toFixed(),
    cash: part(event.cashPercent)
      .div(rate)
      .toDecimalPlaces(decimalsOf(currency), Decimal.ROUND_HALF_UP)
      .toFixed(),
    given: given.toFixed(),
    received: newIsin === null ? '0' : given.times(event.ratio).toDecimalPlaces(2).toFixed(),
  };
}

/** Each certified holding bears its own rate, and the rest that of the event. */
function afterTax(
  movement: Movement,
  usualPercent: string,
  certified: Record<'quantity' | 'percent', string>[],
): Movement {
  const { cash, balance, currency } = movement;
  const rest = Decimal.max(
    0,
    sum(certified.map(({ quantity }) => new Decimal(quantity)))
      .negated()
      .plus(balance),
  );
  const tax = sum(
    [...certified, { quantity: rest, percent: usualPercent }].map(({ quantity, percent }) =>
      new Decimal(cash)
        .times(quantity)
        .div(balance)
        .times(percent)
        .div(100)
        .toDecimalPlaces(decimalsOf(currency), Decimal.ROUND_HALF_UP),
    ),
  );
  return tax.gt(0) ? { ...movement, cash: tax.negated().plus(cash).toFixed(), tax: tax.toFixed() } : movement;
}

async function movementsOf(
  books: CsdBooks,
  event: CsdEvent,
  certifiedOn: CertifiedHoldings,
): Promise<Movement[]> {
  const { id, type, isin, participation, taxPercent = '0' } = event;
  const balances = await books.query<{ account: string; balance: string }>(BALANCES, [
    id,
    isin,
    recordDateOf(event),
    participation,
  ]);
  const certified =
    type === 'INTR' && books.behaviour.tax === 'certified'
      ? await certifiedOn(isin, recordDateOf(event))
      : [];
  return balances.map(({ account, balance }) =>
    afterTax(
      movementFor(event, account, balance),
      taxPercent,
      certified.filter((each) => each.account === account),
    ),
  );
}

async function carryOut(
  books: CsdBooks,
  event: CsdEvent,
  { account, cash, currency, given, newIsin, received }: Movement,
  today: IsoDate,
): Promise<void> {
  await moveHolding(books, account, event.isin, new Decimal(given).negated().toFixed(), today);
  if (newIsin !== null) await moveHolding(books, account, newIsin, received, today);
  if (currency !== 'EUR' || Number(cash) === 0) return;
  const amount = new Decimal(cash).minus(books.behaviour.cash === 'short' ? 1 : 0);
  books.answer(
    (id) => writeEventCash({ id, reference: event.id, externalAccount: account, amount }, books.now),
    'clm',
  );
}

/** Returns the ids of the advices. */
export async function advise(
  books: CsdBooks,
  event: CsdEvent,
  today: IsoDate,
  certifiedOn: CertifiedHoldings,
): Promise<string[]> {
  return (await movementsOf(books, event, certifiedOn)).map((movement) =>
    books.answer(() => writeAdvice(termsOf(event), movement, today)),
  );
}

async function holdMeeting(books: CsdBooks, event: CsdEvent): Promise<void> {
  const votes = await books.query<{ id: string; option: string; quantity: string }>(
    'SELECT * FROM election WHERE event = $1',
    [event.id],
  );
  for (const { id } of votes) books.answer(() => writeVoteConfirmation(termsOf(event), id, id));
  const lead = votes.reduce(
    (sum, { option, quantity }) => sum.plus(new Decimal(quantity).times({ CFOR: 1, CAGS: -1 }[option] ?? 0)),
    new Decimal(0),
  );
  books.answer(() => writeMeetingResults(termsOf(event), lead.gt(0)));
}

export async function confirm(
  books: CsdBooks,
  event: CsdEvent,
  movement: Movement,
  today: IsoDate,
): Promise<void> {
  const id = books.answer(() => writeMovementConfirmation(termsOf(event), movement, today));
  await books.query('INSERT INTO payout VALUES ($1, $2, $3)', [id, event.id, movement]);
  await carryOut(books, event, movement, today);
}

export async function pay(
  books: CsdBooks,
  event: CsdEvent,
  today: IsoDate,
  certifiedOn: CertifiedHoldings,
): Promise<void> {
  if (event.type === 'BMET') return holdMeeting(books, event);
  for (const movement of await movementsOf(books, event, certifiedOn))
    await confirm(books, event, movement, today);
  books.answer(() => writeCompletion(termsOf(event)));
}

export async function reverse(books: CsdBooks, event: CsdEvent, today: IsoDate): Promise<void> {
  await books.query('UPDATE event SET is_reversed = true WHERE id = $1', [event.id]);
  for (const { id, movement } of await books.query<{ id: string; movement: Movement }>(
    'DELETE FROM payout WHERE event = $1 RETURNING *',
    [event.id],
  )) {
    books.answer(() => writeReversal(termsOf(event), reversalOf(movement), today, id));
    await carryOut(books, event, reversalOf(movement), today);
  }
}
