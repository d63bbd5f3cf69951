import { type Decimal, sum, ZERO } from '../../../domain/money';
import type { Effect, ForecastCause } from '../../../domain/pools/forecast';

/** Collects what happens to a pool from one morning to the next. */
export class Effects {
  private readonly byCause = new Map<ForecastCause, Map<string | null, Decimal>>();
  private readonly notes: string[] = [];

  add(cause: ForecastCause, amount: Decimal, isin: string | null = null): void {
    if (amount.isZero()) return;
    const parts = this.byCause.get(cause) ?? new Map<string | null, Decimal>();
    this.byCause.set(cause, parts.set(isin, amount.plus(parts.get(isin) ?? ZERO)));
  }

  note(text: string): void {
    this.notes.push(text);
  }

  /** Returns what has been collected, and begins anew. */
  take(): { effects: Effect[]; notes: string[] } {
    const effects = [...this.byCause].map(([cause, parts]) => {
      const amount = sum(parts.values());
      const [isin] = [...parts].reduce((most, each) =>
        each[1].minus(most[1]).times(amount).gt(0) ? each : most,
      );
      return { cause, amount, isin };
    });
    this.byCause.clear();
    return { effects: effects.filter(({ amount }) => !amount.isZero()), notes: this.notes.splice(0) };
  }
}
