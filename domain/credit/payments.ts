import type { IsoDate } from '../dates';
import { Decimal, roundDownToCent, sum, ZERO } from '../money';
import { poolFigures, type PoolFigures, type PoolLimits, type PoolTotals } from '../pools/figures';

export const PAYMENT_PURPOSES = [
  'open-market-operations',
  'foreign-currency',
  'marginal-lending',
  'marginal-lending-repayment',
  'early-repayment',
  'margin-cash',
  'cash-return',
  'auto-collateral',
  'corporate-action',
  'fees',
  'penalties',
  'contingency-repayment',
  'correction',
  'realisation',
  'paid-elsewhere',
  'written-off',
] as const;
export type PaymentPurpose = (typeof PAYMENT_PURPOSES)[number];

export const OPEN_PAYMENT_STATUSES = ['awaiting-cover', 'awaiting-credit-line', 'ready', 'sent'] as const;
export const PAYMENT_STATUSES = [...OPEN_PAYMENT_STATUSES, 'settled', 'rejected', 'failed'] as const;
export type PaymentStatus = (typeof PAYMENT_STATUSES)[number];

export const DEBT_BOOKS = [
  'auto-collateral',
  'proceeds',
  'fees',
  'penalties',
  'contingency',
  'interest-correction',
  'reversed-allotment',
  'realisation',
] as const;
/** Neither an operation nor cash collateral. `elsewhere` stands for money that moves outside CLM, or not at all. */
const OUTSIDE_BOOKS = [...DEBT_BOOKS, 'elsewhere'] as const;
export const LEG_BOOKS = ['credit', 'deposits', 'cash', ...OUTSIDE_BOOKS] as const;

/** One of the things that a payment nets. Its amounts are changes to a book: a repayment's are negative. */
export interface Leg {
  book: (typeof LEG_BOOKS)[number];
  /** The reference of the operation, the event or the invoice, if there is one. */
  operation: string | null;
  principal: Decimal;
  interest: Decimal;
  /** Principal and interest together, in euro. */
  euro: Decimal;
  /** The debt that it pays. */
  debt?: string;
  /** What the interest is on and from when, where that is not the repaid principal since its settlement date. */
  basis?: Decimal;
  since?: IsoDate;
}

export function cashLeg(principal: Decimal, interest = ZERO): Leg {
  return { book: 'cash', operation: null, principal, interest, euro: principal.plus(interest) };
}

/** A positive amount is a debit. */
export function outsideLeg(book: (typeof OUTSIDE_BOOKS)[number], amount: Decimal, reference: string): Leg {
  return { book, operation: reference, principal: amount, interest: ZERO, euro: amount };
}

export const isOutside = (leg: Leg): boolean => OUTSIDE_BOOKS.some((book) => book === leg.book);

export const isNewOperation = (leg: Leg): boolean =>
  (leg.book === 'credit' || leg.book === 'deposits') && leg.principal.gt(0);

export const isNewCredit = (leg: Leg): boolean => leg.book === 'credit' && leg.principal.gt(0);

const changeOf = (legs: readonly Leg[], ...books: Leg['book'][]): Decimal =>
  sum(legs.filter((leg) => books.includes(leg.book)).map((leg) => leg.euro));
const paysOffDebt = (leg: Leg): boolean => leg.debt !== undefined && leg.euro.gt(0);
const creditChangeOf = (legs: readonly Leg[]): Decimal =>
  changeOf(legs, 'credit').minus(sum(legs.filter(paysOffDebt).map((leg) => leg.euro)));
const collateralChangeOf = (legs: readonly Leg[]): Decimal => changeOf(legs, 'deposits', 'cash');

/** What the counterparty's cash account gains. Negative for a debit. */
export const netAmountOf = (legs: readonly Leg[]): Decimal =>
  changeOf(legs, 'credit').minus(changeOf(legs, 'deposits', 'cash', ...OUTSIDE_BOOKS));

/** With one more leg, which leaves the cash account as it is. */
export const balancedBy = (book: (typeof OUTSIDE_BOOKS)[number], reference: string, legs: Leg[]): Leg[] => [
  ...legs,
  outsideLeg(book, netAmountOf(legs), reference),
];

type PoolState = PoolLimits & { figures(): PoolFigures };

/** The pool once the legs have settled, and `released` is no longer held for them. */
export function figuresAfterPayment(pool: PoolState, legs: readonly Leg[], released = ZERO): PoolFigures {
  const now = pool.figures();
  const totals: PoolTotals = {
    collateral: now.collateral.plus(collateralChangeOf(legs)),
    credit: now.credit.plus(creditChangeOf(legs)),
    frozen: now.frozen,
    committed: now.committed.minus(released),
  };
  return poolFigures(totals, pool);
}

/** How far the credit may rise: the free value, within the absolute limit. Negative when it is too high. */
export function roomForCredit(
  { absoluteLimit }: PoolLimits,
  { free, credit, committed }: PoolFigures,
): Decimal {
  return absoluteLimit ? Decimal.min(free, absoluteLimit.minus(credit).minus(committed)) : free;
}

/**
 * Only a net rise of credit needs cover. Any other payment must just not make a shortfall worse. A block holds every new
 * operation, also one that merely rolls over.
 */
export function isPaymentCovered(pool: PoolState, legs: readonly Leg[], isBlocked: boolean): boolean {
  if (isBlocked && legs.some(isNewOperation)) return false;
  const after = figuresAfterPayment(pool, legs);
  if (creditChangeOf(legs).gt(0)) return roomForCredit(pool, after).gte(0);
  return after.free.gte(Decimal.min(ZERO, pool.figures().free));
}

export function maturingPrincipalOf(legs: readonly Leg[]): Decimal {
  return sum(
    legs.filter((leg) => leg.book === 'credit' && leg.principal.lt(0)).map((leg) => leg.principal.abs()),
  );
}

/** The most new credit that the pool covers, and never less than what merely rolls over. */
export function coveredPartOf(pool: PoolState, legs: readonly Leg[]): Decimal {
  const asked = sum(legs.filter(isNewCredit).map((leg) => leg.euro));
  return Decimal.max(
    maturingPrincipalOf(legs),
    asked.plus(roomForCredit(pool, figuresAfterPayment(pool, legs))),
  );
}

/** The legs with their new credit cut down to `allowance` in euro, first come first served. */
export function trimNewCredit(legs: readonly Leg[], allowance: Decimal): Leg[] {
  let left = allowance;
  return legs.flatMap((leg) => {
    if (!isNewCredit(leg)) return [leg];
    const euro = Decimal.min(leg.euro, left);
    left = left.minus(euro);
    const principal = roundDownToCent(leg.principal.times(euro).div(leg.euro));
    return principal.gt(0) ? [{ ...leg, principal, euro }] : [];
  });
}
