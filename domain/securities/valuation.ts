import { CHANGEOVERS, irrevocableRate } from '../currencies';
import type { IsoDate } from '../dates';
import { euroOfCents, leftAfter, over, plus, product, type Ratio, ratioOf, toText } from '../exact';
import type { Age } from '../market-data/guards';
import { Decimal, fraction, type Fraction, ONE, ZERO } from '../money';
import { accrualOn, whyNothingAccrues } from './accrued-interest';
import { type Asset, hasMatured, lacksClimateFactor, type Price } from './asset';
import { type Default, defaultsOfAccrual, thoseOf, type Warning } from './assumptions';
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

/** Each follows the name of an asset. */
export const ZERO_REASON_TEXTS: Record<ZeroReason, string> = {
  'not-eligible': 'is not eligible',
  matured: 'has matured',
  'close-link': 'is closely linked to the counterparty',
  'no-price': 'has no price',
  'no-exchange-rate': 'has no exchange rate',
  'price-too-old': 'has a price that is too old',
  'exchange-rate-too-old': 'has an exchange rate that is too old',
};

export const DATED_INPUTS = ['price', 'exchange-rate'] as const;
type DatedInput = (typeof DATED_INPUTS)[number];

/** Everything that decides what one asset is worth to one counterparty on one date. */
export interface Market {
  date: IsoDate;
  asset: Asset;
  price: Price | undefined;
  /** The asset's, which it has with or without a price. By default the price's. */
  poolFactor?: Decimal | undefined;
  /** Units of the asset's currency per euro. */
  exchangeRate: Decimal | undefined;
  /** That of the reference rate, or of the changeover. */
  exchangeRateDate?: IsoDate | undefined;
  /** The currency has had a rate, and the ECB has said N/A since. */
  isUnquoted?: boolean;
  /** As they are today, also in a forecast, which takes it that prices keep coming. */
  ages?: Record<DatedInput, Age>;
  closeLink: CloseLink;
  schedules: HaircutSchedules;
}

/** The market with the fixed rate, if the euro has replaced its currency by its date. */
export function withChangeover(market: Market): Market {
  const { currency } = market.asset;
  const exchangeRate = irrevocableRate(currency, market.date);
  if (!exchangeRate) return market;
  return {
    ...market,
    exchangeRate,
    exchangeRateDate: CHANGEOVERS[currency]?.from,
    isUnquoted: false,
    ages: { price: market.ages?.price ?? 'fresh', 'exchange-rate': 'fresh' },
  };
}

export const ACCRUED_SOURCES = ['price-feed', 'terms', 'no-terms'] as const;

/** The inputs behind a value, as decimal text. `accrued` is shown to ten places; the value uses it exactly. */
export interface ValuationInputs {
  priceDate: IsoDate;
  cleanPrice: string;
  accrued: string;
  accruedFrom: (typeof ACCRUED_SOURCES)[number];
  /** While the bond is ex-coupon: the day on which that coupon falls due. */
  exCouponUntil?: IsoDate;
  poolFactor: string;
  theoreticalMarkdownPercent: string;
  haircutPercent: string;
  haircutFrom: 'list' | 'list-own-use' | 'schedule';
  climateFactor: string;
  currency: string;
  exchangeRate: string;
  /** None for the euro. */
  exchangeRateDate?: IsoDate;
}

/** What a valuation says whatever the quantity. One that release 0.2.0 stored has no `defaults`. */
type Basis = { date: IsoDate; stale?: DatedInput[]; warnings?: Warning[] } & (
  | { zeroBecause: ZeroReason; priceDate?: IsoDate; exchangeRateDate?: IsoDate }
  | { inputs: ValuationInputs; defaults?: Default[] }
);

export type ValuationRecord = Basis & { nominal: string };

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

interface Accrued {
  percent: Fraction;
  inputs: Pick<ValuationInputs, 'accruedFrom' | 'exCouponUntil'>;
  defaults: Default[];
  warnings: Warning[];
}

function accruedOf({ asset, date }: Market, price: Price): Accrued {
  const accrual = accrualOn(asset, date);
  const exCoupon = accrual && date >= accrual.period.exDate && { exCouponUntil: accrual.period.end };
  if (price.date === date && price.accrued) {
    const hasCoupon = price.accrued.times(asset.couponPercent).gt(0);
    return {
      percent: fraction(price.accrued),
      inputs: { accruedFrom: 'price-feed', ...exCoupon },
      defaults: [],
      warnings: exCoupon && hasCoupon ? ['accrued-despite-ex-coupon'] : [],
    };
  }
  const obstacle = whyNothingAccrues(asset);
  return {
    percent: accrual?.percent ?? fraction(0),
    inputs: { accruedFrom: obstacle ? 'no-terms' : 'terms', ...exCoupon },
    defaults: accrual ? defaultsOfAccrual(asset, accrual, date) : [],
    warnings: obstacle ? [obstacle] : [],
  };
}

function defaultsOfFactors(market: Market, haircutFrom: ValuationInputs['haircutFrom']): Default[] {
  const { asset, price, poolFactor, closeLink } = market;
  return thoseOf<Default>({
    'pool-factor': !(poolFactor ?? price?.poolFactor),
    'climate-factor': asset.climateFactor === null,
    haircut: haircutFrom === 'schedule',
    'own-use-haircut': closeLink === 'own-use' && haircutFrom !== 'list-own-use',
    'credit-quality-step': haircutFrom === 'schedule' && asset.creditQualityStep === null,
  });
}

export type Valuer = (nominal: Decimal) => Valuation;

export const valuePosition = (nominal: Decimal, market: Market): Valuation => valuerOf(market)(nominal);

/** Works out once all that does not depend on the quantity. */
export function valuerOf(market: Market): Valuer {
  const { date, asset, price, exchangeRate, exchangeRateDate, ages } = market;
  const stale = DATED_INPUTS.filter((input) => ages && ages[input] !== 'fresh');
  const marks = { date, ...(stale.length > 0 && { stale }) };
  const rateDate = exchangeRateDate !== undefined && { exchangeRateDate };
  const zero = (zeroBecause: ZeroReason): Valuer => {
    const basis: Basis = { ...marks, zeroBecause, ...(price && { priceDate: price.date }), ...rateDate };
    if (market.isUnquoted) basis.warnings = ['rate-not-quoted'];
    return (nominal) => ({ value: ZERO, record: { ...basis, nominal: nominal.toFixed() } });
  };
  if (hasMatured(asset, date)) return zero('matured');
  if (!asset.eligible) return zero('not-eligible');
  if (market.closeLink === 'forbidden') return zero('close-link');
  if (!price) return zero('no-price');
  if (!exchangeRate) return zero('no-exchange-rate');
  if (ages?.price === 'expired') return zero('price-too-old');
  if (ages?.['exchange-rate'] === 'expired') return zero('exchange-rate-too-old');

  const { percent: accrued, ...accrual } = accruedOf(market, price);
  const poolFactor = poolFactorOf(market);
  const markdown = price.theoretical ? market.schedules.theoreticalMarkdownPercent(asset) : ZERO;
  const [haircut, haircutFrom] = haircutOf(market);
  const climateFactor = asset.climateFactor ?? ONE;

  const accruedExactly = over(ratioOf(accrued.numerator.toFixed()), ratioOf(accrued.denominator.toFixed()));
  const inputs: ValuationInputs = {
    priceDate: price.date,
    cleanPrice: price.cleanPrice.toFixed(),
    accrued: toText(accruedExactly, 10),
    ...accrual.inputs,
    poolFactor: poolFactor.toFixed(),
    theoreticalMarkdownPercent: markdown.toFixed(),
    haircutPercent: haircut.toFixed(),
    haircutFrom,
    climateFactor: climateFactor.toFixed(),
    currency: asset.currency,
    exchangeRate: exchangeRate.toFixed(),
    ...rateDate,
  };
  const basis: Basis = {
    ...marks,
    inputs,
    defaults: [...accrual.defaults, ...defaultsOfFactors(market, haircutFrom)],
  };
  const warnings = [...accrual.warnings, ...thoseOf({ 'climate-factor-missing': lacksClimateFactor(asset) })];
  if (warnings.length > 0) basis.warnings = warnings;
  const centsOfOne = centsPerUnit(inputs, accruedExactly);
  return (held) => {
    const nominal = held.toFixed();
    const cents = product(centsOfOne, ratioOf(nominal));
    return { value: cents[0] > 0n ? euroOfCents(cents) : ZERO, record: { ...basis, nominal } };
  };
}

/** The formula. It stays undivided, since dividing early could put a value that is exactly on a cent just below it. */
export function centsPerUnit(inputs: ValuationInputs, accrued = ratioOf(inputs.accrued)): Ratio {
  const inCurrency = product(
    ratioOf(inputs.poolFactor),
    plus(ratioOf(inputs.cleanPrice), accrued),
    leftAfter(ratioOf(inputs.theoreticalMarkdownPercent)),
    leftAfter(ratioOf(inputs.haircutPercent)),
    ratioOf(inputs.climateFactor),
  );
  return over(inCurrency, ratioOf(inputs.exchangeRate));
}

/** With accrued interest and before haircuts, in euro. Zero for what counts for nothing. */
export function marketValueOf(record: ValuationRecord): Decimal {
  if (!('inputs' in record)) return ZERO;
  const { cleanPrice, accrued, poolFactor, exchangeRate } = record.inputs;
  return new Decimal(cleanPrice)
    .plus(accrued)
    .times(poolFactor)
    .times(record.nominal)
    .div(exchangeRate)
    .div(100);
}

/** A nominal so large that its value, divided by it, is the value of one unit without a rounding that matters. */
export const PROBE = new Decimal('1e18');
