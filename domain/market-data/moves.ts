import type { IsoDate } from '../dates';
import { Decimal, ONE, ZERO } from '../money';
import type { Price } from '../securities/asset';
import { movesMoreThan } from './guards';
import type { Move, Series } from './screening';

export interface DatedFactor {
  date: IsoDate;
  factor: Decimal;
  isOfEvent: boolean;
}

export interface Quote {
  price: Omit<Price, 'poolFactor'> | undefined;
  factor: DatedFactor | undefined;
}

export interface Rate {
  date: IsoDate;
  rate: Decimal;
}

export const factorIn = ({ factor }: Quote): Decimal => factor?.factor ?? ONE;

const change = (what: string, from: Decimal, to: Decimal): string =>
  `${what} ${to.gt(from) ? 'rises' : 'falls'} from ${from.toFixed()} to ${to.toFixed()}`;

function quoteAfter({ price, factor }: Quote, row: Price): Quote {
  const { date, poolFactor } = row;
  const counts =
    poolFactor !== null &&
    (!factor ||
      date > factor.date ||
      (date === factor.date && (!factor.isOfEvent || poolFactor.lt(factor.factor))));
  return {
    price: price && price.date > date ? price : row,
    factor: counts
      ? { date, factor: poolFactor, isOfEvent: factor?.isOfEvent === true && poolFactor.eq(factor.factor) }
      : factor,
  };
}

/** Accrued interest comes and goes within a year's coupon. What a row quotes beyond that is as good as price. */
function excessAccrued(accrued: Decimal | null, couponPercent: Decimal): Decimal {
  if (!accrued) return ZERO;
  return accrued.minus(Decimal.clamp(accrued, couponPercent.abs().negated(), couponPercent.abs()));
}

function suspectQuote(from: Quote, to: Quote, couponPercent: Decimal, limit: Decimal): Move | undefined {
  const [was, becomes] = [factorIn(from), factorIn(to)];
  const last = from.price?.cleanPrice ?? ZERO;
  if (from.factor?.isOfEvent && becomes.gt(was))
    return {
      last,
      raises: true,
      isKnownWrong: true,
      cause: `${change('The pool factor', was, becomes)}, against a paid event`,
    };
  if (!from.price || !to.price) return undefined;

  const [before, after] = [
    was.times(last.plus(excessAccrued(from.price.accrued, couponPercent))),
    becomes.times(to.price.cleanPrice.plus(excessAccrued(to.price.accrued, couponPercent))),
  ];
  const raises = after.gt(before);
  if (movesMoreThan(limit, last, to.price.cleanPrice))
    return { last, raises, cause: change('The price', last, to.price.cleanPrice) };
  if (raises && movesMoreThan(limit, before, after))
    return {
      last,
      raises,
      cause: change('With its pool factor and accrued interest, the price', before, after),
    };
  return undefined;
}

export function priceSeries(
  stored: { current: Quote; ahead: Price[]; couponPercent: Decimal },
  limit: Decimal,
): Series<Price, Quote> {
  return {
    ...stored,
    isKnown: stored.current.price !== undefined,
    after: quoteAfter,
    suspectMove: (from, to) => suspectQuote(from, to, stored.couponPercent, limit),
    outlasts: ({ poolFactor }) => poolFactor !== null,
  };
}

/** Fewer units for a euro raise the value of collateral. More lower it, and also that of credit in the currency. */
export function rateSeries(
  stored: { current: Rate | undefined; ahead: Rate[]; isLent: boolean },
  limit: Decimal,
): Series<Rate, Rate | undefined> {
  return {
    ...stored,
    isKnown: stored.current !== undefined,
    after: (state, row) => (state && state.date > row.date ? state : row),
    suspectMove: (from, to) =>
      from && to && movesMoreThan(limit, from.rate, to.rate)
        ? {
            last: from.rate,
            raises: to.rate.lt(from.rate) || stored.isLent,
            cause: change('The rate', from.rate, to.rate),
          }
        : undefined,
    outlasts: () => false,
  };
}
