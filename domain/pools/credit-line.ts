import type { Decimal } from '../money';

/** What CLM has made of an order. A `void` one has failed, and is to be sent again. */
export type OrderStatus = 'sent' | 'held' | 'confirmed' | 'refused' | 'void';

export interface CreditLine {
  /** What the pool's figures allow. */
  suggestedLine: Decimal;
  /** The amount and the status of the latest order. */
  orderedLine: Decimal;
  orderStatus: OrderStatus;
  /** What CLM has confirmed. */
  realLine: Decimal;
}

/** The line that CLM will hold once it has dealt with the latest order. */
export function expectedLine(line: CreditLine): Decimal {
  return line.orderStatus === 'refused' ? line.realLine : line.orderedLine;
}

/**
 * One order is in flight at a time, and changes made meanwhile merge into the next. A held
 * order is replaced when the suggested line moves.
 */
export function needsOrder(line: CreditLine): boolean {
  if (line.orderStatus === 'void') return true;
  return line.orderStatus !== 'sent' && !line.suggestedLine.eq(line.orderedLine);
}

/** True when neither the line that CLM holds, nor one on its way there, is more than the pool allows. */
export function isLineCovered(line: CreditLine): boolean {
  return line.realLine.lte(line.suggestedLine) && expectedLine(line).lte(line.suggestedLine);
}
