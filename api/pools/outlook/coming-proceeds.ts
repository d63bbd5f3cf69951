import { required } from '../../../domain/collections';
import { irrevocableRate } from '../../../domain/currencies';
import type { IsoDate } from '../../../domain/dates';
import { businessDayOnOrAfter, previousBusinessDay } from '../../../domain/day/calendar';
import { type Decimal, quotient } from '../../../domain/money';
import { couponsDetachedBy } from '../../../domain/securities/accrued-interest';
import { type Market, poolFactorOf } from '../../../domain/securities/valuation';
import type { Draft } from './draft';

export interface Proceeds {
  isin: string;
  cash: Decimal;
}

/** The euro that issuers owe a draft's pool. It stays owed when the securities leave. */
export class ComingProceeds {
  private owed: (Proceeds & { due: IsoDate })[] = [];

  /** Begins with the coupons that have left their bonds and are not yet paid. */
  static async load({ ledger: { tx }, pool }: Draft, markets: Market[]): Promise<ComingProceeds> {
    const today = tx.time.businessDate;
    const coupons = markets.flatMap((market) =>
      couponsDetachedBy(market.asset, today, today).map((coupon) => ({ market, ...coupon })),
    );
    const held = await tx.db.custody.heldOnRecordDates(
      pool.id,
      coupons.map(({ market, exDate }) => ({
        isin: market.asset.isin,
        recordDate: previousBusinessDay(exDate),
      })),
    );
    const proceeds = new ComingProceeds();
    for (const [index, { market, percent, date }] of coupons.entries())
      proceeds.entitle(market, required(held[index], 'The holding'), quotient(percent), date);
    return proceeds;
  }

  /** Cash in a currency that the euro has not replaced is outside. */
  entitle(market: Market, nominal: Decimal, percent: Decimal, due: IsoDate): void {
    const { isin, currency } = market.asset;
    const rate = irrevocableRate(currency, businessDayOnOrAfter(due));
    if (!rate || nominal.isZero()) return;
    const cash = nominal.times(poolFactorOf(market)).times(percent).div(rate.times(100));
    this.owed.push({ isin, due, cash: cash.toDecimalPlaces(2) });
  }

  takeDue(date: IsoDate): Proceeds[] {
    const due = this.owed.filter((each) => each.due <= date);
    this.owed = this.owed.filter((each) => each.due > date);
    return due;
  }
}
