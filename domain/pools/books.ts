/**
 * The books of the double-entry journal. Every line moves an amount from one book to another, so the
 * books of a pool always add up to zero.
 */

/** The nominal quantities of one position. */
export const POSITION_BOOKS = ['incoming', 'available', 'reserved', 'leaving'] as const;
export type PositionBook = (typeof POSITION_BOOKS)[number];

/**
 * A position's other sides: `custody` is what the external account holds, and `expected` what T2S has
 * been instructed to receive.
 */
export type QuantityBook = PositionBook | 'custody' | 'expected';

/** A pool's euro totals, each with the book on its other side. */
export const TOTAL_BOOKS = {
  securities: 'valuation',
  creditClaims: 'valuation',
  triparty: 'triparty-agents',
  external: 'ncb-systems',
  deposits: 'deposits-owed',
  cash: 'cash-owed',
  cashInterest: 'cash-interest-owed',
  credit: 'lending',
  frozen: 'freezing-purposes',
  committed: 'payments-under-way',
} as const;
export type TotalBook = keyof typeof TOTAL_BOOKS;

export function isPositionBook(book: QuantityBook): book is PositionBook {
  return book !== 'custody' && book !== 'expected';
}
