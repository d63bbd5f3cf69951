import type { IsoDate } from '../dates';
import type { Age } from '../market-data/guards';
import { CENT, toPlaces, fraction, ONE, remainderAfter, ZERO, type Decimal } from '../money';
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
  'price-too-old',
  'exchange-rate-too-old',
] as const;
export type ZeroReason = (typeof ZERO_REASONS)[number];

export const DATED_INPUTS = ['price', 'exchange-rate'] as const;
type DatedInput = (typeof DATED_INPUTS)[number];

/** Everything that decides what one asset is worth to one counterparty on one date. */
export interface Market {
  date: IsoDate;
  asset: Asset;
  price: Price | undefined;
  /** The asset's, which it has with or without a price. By default the price's. */
  poolFactor?: Decimal;
  /** Units of the asset's currency per euro. */
  exchangeRate: Decimal | undefined;
  /** As they are today, also in a forecast, which takes it that prices keep coming. */
  ages?: Record<DatedInput, Age>;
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

export type ValuationRecord = { date: IsoDate; nominal: string; stale?: DatedInput[] } & (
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

export const poolFactorOf = ({ poolFactor, price }: Market): Decimal =>
  poolFactor ?? price?.poolFactor ?? ONE;

export type Valuer = (nominal: Decimal) => Valuation;

export const valuePosition = (nominal: Decimal, market: Market): Valuation => valuerOf(market)(nominal);

/** Works out once all that does not depend on the quantity. */
export function valuerOf(market: Market): Valuer {
  const { date, asset, price, exchangeRate, ages } = market;
  const stale = DATED_INPUTS.filter((input) => ages && ages[input] !== 'fresh');
  const marks = stale.length > 0 && { stale };
  const zero =
    (zeroBecause: ZeroReason): Valuer =>
    (nominal) => ({ value: ZERO, record: { date, nominal: nominal.toFixed(), ...marks, zeroBecause } });
  if (hasMatured(asset, date)) return zero('matured');
  if (!asset.eligible) return zero('not-eligible');
  if (market.closeLink === 'forbidden') return zero('close-link');
  if (!price) return zero('no-price');
  if (!exchangeRate) return zero('no-exchange-rate');
  if (ages?.price === 'expired') return zero('price-too-old');
  if (ages?.['exchange-rate'] === 'expired') return zero('exchange-rate-too-old');

  const quotedAccrued = price.date === date ? price.accrued : null;
  const accrued = quotedAccrued ? fraction(quotedAccrued) : accruedInterest(asset, date);
  const poolFactor = poolFactorOf(market);
  const markdown = price.theoretical ? market.schedules.theoreticalMarkdownPercent(asset) : ZERO;
  const [haircut, haircutFrom] = haircutOf(market);
  const climateFactor = asset.climateFactor ?? ONE;

  // One division, last: dividing earlier could put a value that is exactly on a cent just below it.
  const numerator = poolFactor
    .times(price.cleanPrice.times(accrued.denominator).plus(accrued.numerator))
    .times(remainderAfter(markdown))
    .times(remainderAfter(haircut))
    .times(climateFactor);
  const denominator = accrued.denominator.times(exchangeRate);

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
  return (nominal) => {
    const value = nominal.times(numerator).divToInt(denominator).times(CENT);
    return {
      value: value.isPositive() ? value : ZERO,
      record: { date, nominal: nominal.toFixed(), ...marks, inputs },
    };
  };
}
