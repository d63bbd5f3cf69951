import type { Decimal } from '../money';
import type { PositionBook } from '../pools/books';

/**
 * - `incoming`: instructed to arrive, not yet settled.
 * - `available`: settled, and free to be instructed.
 * - `reserved`: claimed by a delivery that has not passed the cover check. It keeps its value.
 * - `leaving`: past the cover check, not yet settled. It has no value.
 */
export type Quantities = Record<PositionBook, Decimal>;

/** The quantity that is valued: settled, less what is leaving. */
export const conservativeQuantity = (held: Quantities): Decimal => held.available.plus(held.reserved);
export const actualQuantity = (held: Quantities): Decimal => conservativeQuantity(held).plus(held.leaving);
export const provisionalQuantity = (held: Quantities): Decimal =>
  conservativeQuantity(held).plus(held.incoming);
