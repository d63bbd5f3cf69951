import { z } from 'zod';
import type { Movement } from '../domain/corporate-actions/event';
import { decimalsOf } from '../domain/currencies';
import type { IsoDate } from '../domain/dates';
import { Decimal } from '../domain/money';
import { writeEventCash } from '../messages/corporate-actions/cash';
import { writeVoteConfirmation } from '../messages/corporate-actions/elections';
import { writeCompletion, writeMeetingResults } from '../messages/corporate-actions/endings';
import {
  reversalOf,
  writeAdvice,
  writeMovementConfirmation,
  writeReversal,
} from '../messages/corporate-actions/movements';
import { paymentOf, recordDateOf, termsOf, type CsdEvent } from './csd-terms';
import type { Books } from './model';
import { moveHolding } from './t2s';

export const behaviourSchema = z.object({
  cash: z.enum(['exact', 'short']).describe('short sends CLM one euro less than it confirms'),
  elections: z.enum(['accept', 'reject']),
});
export type CsdBooks = Books<z.output<typeof behaviourSchema>>;

/** The CSD keeps its accounts in T2S, so it reads and moves them there. */
const BALANCES = `
  SELECT account, sum(quantity) AS balance FROM (
    SELECT account, quantity FROM simulator_t2s.movement WHERE isin = $2 AND date <= $3 AND $4 <> 'VOLU'
    UNION ALL SELECT account, CASE $4 WHEN 'VOLU' THEN quantity ELSE -quantity END FROM election
    WHERE event = $1 AND option = CASE $4 WHEN 'VOLU' THEN '001' ELSE '002' END
  ) AS part GROUP BY account HAVING sum(quantity) > 0 ORDER BY account`;

async function movementsOf(books: CsdBooks, event: CsdEvent): Promise<Movement[]> {
  const { id, isin, participation, newIsin = null } = event;
  const { currency, rate } = paymentOf(event);
  const balances = await books.query<{ account: string; balance: string }>(BALANCES, [
    id,
    isin,
    recordDateOf(event),
    participation,
  ]);
  return balances.map(({ account, balance }) => {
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
  });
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
export async function advise(books: CsdBooks, event: CsdEvent, today: IsoDate): Promise<string[]> {
  return (await movementsOf(books, event)).map((movement) =>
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

export async function pay(books: CsdBooks, event: CsdEvent, today: IsoDate): Promise<void> {
  if (event.type === 'BMET') return holdMeeting(books, event);
  for (const movement of await movementsOf(books, event)) {
    const id = books.answer(() => writeMovementConfirmation(termsOf(event), movement, today));
    await books.query('INSERT INTO payout VALUES ($1, $2, $3)', [id, event.id, movement]);
    await carryOut(books, event, movement, today);
  }
  books.answer(() => writeCompletion(termsOf(event)));
}

export async function reverse(books: CsdBooks, event: CsdEvent, today: IsoDate): Promise<void> {
  for (const { id, movement } of await books.query<{ id: string; movement: Movement }>(
    'DELETE FROM payout WHERE event = $1 RETURNING *',
    [event.id],
  )) {
    books.answer(() => writeReversal(termsOf(event), reversalOf(movement), today, id));
    await carryOut(books, event, reversalOf(movement), today);
  }
}
