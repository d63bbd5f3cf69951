import type { IsoDate } from '../dates';
import {
  CENT,
  toPlaces,
  fraction,
  ONE,
  quotient,
  remainderAfter,
  roundDownToCent,
  ZERO,
  type Decimal,
} from '../money';
import { accruedInterest } from './accrued-interest';
import { hasMatured, type Asset, type Price } from './asset';
import type { CloseLink } from './close-links';
import type { HaircutSchedules } from './haircuts';

export const ZERO_REASONS = [
  'not-eligible',
  'matured',
  'close-link',
  'no-price',
  'no-exchange-rate',
] as const;
export type ZeroReason = (typeof ZERO_REASONS)[number];

/** Everything that decides what one asset is worth to one counterparty on one date. */
export interface Market {
  date: IsoDate;
  asset: Asset;
  price: Price | undefined;
  /** Units of the asset's currency per euro. */
  exchangeRate: Decimal | undefined;
  closeLink: CloseLink;
  schedules: HaircutSchedules;
}

/** The inputs behind a value, as decimal text. `accrued` is shown to ten places; the value uses it exactly. */
export interface ValuationInputs {
  priceDate: IsoDate;
  cleanPrice: string;
  accrued: string;
  accruedFrom: 'price-feed' | 'terms';
  poolFactor: string;
  theoreticalMarkdownPercent: string;
  haircutPercent: string;
  haircutFrom: 'list' | 'list-own-use' | 'schedule';
  climateFactor: string;
  currency: string;
  exchangeRate: string;
}

export type ValuationRecord = { date: IsoDate; nominal: string } & (
  { zeroBecause: ZeroReason } | { inputs: ValuationInputs }
);

export interface Valuation {
  value: Decimal;
  record: ValuationRecord;
}

function haircutOf({ asset, closeLink, schedules }: Market): [Decimal, ValuationInputs['haircutFrom']] {
  if (closeLink === 'own-use' && asset.ownUseHaircutPercent)
    return [asset.ownUseHaircutPercent, 'list-own-use'];
  if (asset.haircutPercent) return [asset.haircutPercent, 'list'];
  return [schedules.haircutPercent(asset), 'schedule'];
}

export function valuePosition(nominal: Decimal, market: Market): Valuation {
  const { date, asset, price, exchangeRate } = market;
  const subject = { date, nominal: nominal.toFixed() };
  const zero = (zeroBecause: ZeroReason): Valuation => ({ value: ZERO, record: { ...subject, zeroBecause } });
  if (hasMatured(asset, date)) return zero('matured');
  if (!asset.eligible) return zero('not-eligible');
  if (market.closeLink === 'forbidden') return zero('close-link');
  if (!price) return zero('no-price');
  if (!exchangeRate) return zero('no-exchange-rate');

  const quotedAccrued = price.date === date ? price.accrued : null;
  const accrued = quotedAccrued ? fraction(quotedAccrued) : accruedInterest(asset, date);
  const poolFactor = price.poolFactor ?? ONE;
  const markdown = price.theoretical ? market.schedules.theoreticalMarkdownPercent(asset) : ZERO;
  const [haircut, haircutFrom] = haircutOf(market);
  const climateFactor = asset.climateFactor ?? ONE;

  // One division, last: dividing earlier could put a value that is exactly on a cent just below it.
  const numerator = nominal
    .times(poolFactor)
    .times(price.cleanPrice.times(accrued.denominator).plus(accrued.numerator))
    .times(remainderAfter(markdown))
    .times(remainderAfter(haircut))
    .times(climateFactor);
  const value = numerator.divToInt(accrued.denominator.times(exchangeRate)).times(CENT);

  const inputs: ValuationInputs = {
    priceDate: price.date,
    cleanPrice: price.cleanPrice.toFixed(),
    accrued: toPlaces(accrued, 10).toFixed(),
    accruedFrom: quotedAccrued ? 'price-feed' : 'terms',
    poolFactor: poolFactor.toFixed(),
    theoreticalMarkdownPercent: markdown.toFixed(),
    haircutPercent: haircut.toFixed(),
    haircutFrom,
    climateFactor: climateFactor.toFixed(),
    currency: asset.currency,
    exchangeRate: exchangeRate.toFixed(),
  };
  return { value: value.gt(0) ? value : ZERO, record: { ...subject, inputs } };
}
