import { defaultOptionOf, takenPercentOf } from '../../domain/corporate-actions/options';
import { Decimal, sum, ZERO } from '../../domain/money';
import type { TakenByEvents } from '../../domain/securities/checks';
import type { Position } from '../../entities';
import type { Transaction } from '../ledger/transaction';

/** What a position has to keep for the events that will take it without being asked. */
export async function takenByEvents(
  { db, time }: Transaction,
  { account, isin, externalAccount }: Pick<Position, 'account' | 'isin' | 'externalAccount'>,
): Promise<TakenByEvents | undefined> {
  const claims: { reference: string; quantity: Decimal }[] = [];
  for (const event of await db.corporateEvents.underWayOn(externalAccount, isin, time.businessDate)) {
    const { reference } = event;
    const option = defaultOptionOf(event);
    const percent = (option && takenPercentOf(event, option)) ?? ZERO;
    if (!option || percent.isZero()) continue;
    const { isOver, balance, given } = await db.entitlements.stillToGive(
      event,
      option.number,
      account,
      externalAccount,
    );
    const quantity = percent.times(balance).div(100).toDecimalPlaces(2, Decimal.ROUND_UP).minus(given);
    if (!isOver && quantity.gt(0)) claims.push({ reference, quantity });
  }
  if (claims.length === 0) return undefined;
  return {
    references: claims.map(({ reference }) => reference),
    quantity: sum(claims.map(({ quantity }) => quantity)),
  };
}
