import type { IsoDate } from '../dates';
import { sum, type Decimal } from '../money';

export interface SettledPart {
  quantity: Decimal;
  /** What had settled before it, where T2S says so. That tells two equal parts from one that is sent twice. */
  previously: Decimal | null;
  settledOn: IsoDate;
}

/** `doubtful` looks like a part that has been booked, and has nothing to tell it by. */
export type PartVerdict = 'new' | 'repeated' | 'doubtful' | 'does-not-fit';

/** Parts may come in any order, and more than once. */
export function judgePart(part: SettledPart, whole: Decimal, booked: SettledPart[]): PartVerdict {
  const { quantity, previously, settledOn } = part;
  if (!quantity.gt(0)) return 'does-not-fit';
  const equal = booked.filter((each) => each.quantity.eq(quantity));
  if (previously) {
    if (equal.some((each) => each.previously?.eq(previously))) return 'repeated';
    const end = previously.plus(quantity);
    const overlaps = booked.some(
      (each) => each.previously?.lt(end) && each.previously.plus(each.quantity).gt(previously),
    );
    if (overlaps || previously.lt(0) || end.gt(whole)) return 'does-not-fit';
  } else if (equal.some((each) => each.settledOn === settledOn)) return 'doubtful';
  return sum([quantity, ...booked.map((each) => each.quantity)]).gt(whole) ? 'does-not-fit' : 'new';
}
