import { daysBetween, type IsoDate } from '../dates';
import { type Decimal, sum } from '../money';

export type KeyRateName = 'depositFacility' | 'mro' | 'marginalLending';

/** Percent a year. Null means unchanged. */
export interface KeyRateChange extends Record<KeyRateName, Decimal | null> {
  effectiveDate: IsoDate;
}

export class KeyRates {
  private readonly changes: KeyRateChange[];

  constructor(changes: readonly KeyRateChange[]) {
    this.changes = changes.toSorted((a, b) => a.effectiveDate.localeCompare(b.effectiveDate));
  }

  /** Changes whenever a rate does. */
  toString(): string {
    return this.changes
      .map((each) => [each.effectiveDate, each.depositFacility, each.mro, each.marginalLending].join())
      .join(';');
  }

  on(name: KeyRateName, date: IsoDate): Decimal | undefined {
    return (
      this.changes.findLast((change) => change.effectiveDate <= date && change[name])?.[name] ?? undefined
    );
  }

  /** The rates of the nights from `from` to `to`, added up. A night bears the rate of the day before it. */
  overNights(name: KeyRateName, from: IsoDate, to: IsoDate): Decimal {
    const changesWithin = this.changes
      .map((change) => change.effectiveDate)
      .filter((date) => from < date && date < to);
    const starts = from < to ? [from, ...changesWithin] : [];
    return sum(
      starts.flatMap(
        (start, index) => this.on(name, start)?.times(daysBetween(start, starts[index + 1] ?? to)) ?? [],
      ),
    );
  }
}
