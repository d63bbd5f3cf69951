import DecimalJs from 'decimal.js';

/**
 * The one number type for money, quantities and rates. Its precision holds the longest product in a
 * valuation exactly, so nothing is rounded except where a rule says so.
 */
export const Decimal = DecimalJs.clone({ precision: 200, toExpNeg: -100, toExpPos: 100 });
export type Decimal = DecimalJs;

export const ZERO = new Decimal(0);
export const ONE = new Decimal(1);
export const HUNDRED = new Decimal(100);
export const CENT = new Decimal('0.01');

/** A quotient kept undivided, because 71/365 has no exact decimal. */
export interface Fraction {
  numerator: Decimal;
  denominator: Decimal;
}

export function fraction(numerator: Decimal | number, denominator: Decimal | number = 1): Fraction {
  return { numerator: new Decimal(numerator), denominator: new Decimal(denominator) };
}

export function addFractions(a: Fraction, b: Fraction): Fraction {
  return fraction(
    a.numerator.times(b.denominator).plus(b.numerator.times(a.denominator)),
    a.denominator.times(b.denominator),
  );
}

export function quotient({ numerator, denominator }: Fraction): Decimal {
  return numerator.div(denominator);
}

/** The quotient, rounded half up. It works out one digit more than it keeps, rather than 200. */
export function toPlaces({ numerator, denominator }: Fraction, places: number): Decimal {
  return numerator
    .times(`1e${places + 1}`)
    .divToInt(denominator)
    .times(`1e-${places + 1}`)
    .toDecimalPlaces(places);
}

export function sum(amounts: Iterable<Decimal>): Decimal {
  let total = ZERO;
  for (const amount of amounts) total = total.plus(amount);
  return total;
}

export const roundDownToCent = (amount: Decimal): Decimal => amount.toDecimalPlaces(2, Decimal.ROUND_FLOOR);
export const roundUpToCent = (amount: Decimal): Decimal => amount.toDecimalPlaces(2, Decimal.ROUND_CEIL);

/** What is left of 1 after taking `percent` off: 16.7 gives 0.833. */
export const remainderAfter = (percent: Decimal): Decimal => ONE.minus(percent.times(CENT));

export const formatEuro = (amount: Decimal): string => amount.toFixed(2);

/** For people to read: 7,095,893.38. */
export function withSeparators(amount: string): string {
  return amount.replace(/^-?\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));
}

/** For a sentence: 1,500,000.00. */
export const inEuros = (amount: Decimal): string => withSeparators(formatEuro(amount));
