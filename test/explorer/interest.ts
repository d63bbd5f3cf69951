import { addDays, type IsoDate } from '../../domain/dates';
import { Decimal, sum, ZERO } from '../../domain/money';
import type { Books } from './books';
import { DOLLARS_A_EURO, KEY_RATES, type KeyRate } from './cast';

export type Loan = Books['loans'][number];

interface Night {
  pool: string;
  reference: string;
  date: IsoDate;
  /** In euro. Negative when the NCB has the money. */
  amount: Decimal;
  keyRate: KeyRate;
}

export const isInDollars = ({ type }: Loan): boolean => type === 'foreign-currency';
export const isOverdraft = ({ type }: Loan): boolean => type === 'automatic-marginal-lending';

export const inEuro = (loan: Loan, amount: Decimal | string): Decimal =>
  new Decimal(amount)
    .div(isInDollars(loan) ? DOLLARS_A_EURO : 1)
    .times(loan.type === 'fixed-term-deposit' ? -1 : 1);

/** Remembers who had whose money on which night. So a rate that is corrected later needs no rule of its own. */
export class Interest {
  /** By reference. Any other operation follows its key rate. */
  readonly fixedRates = new Map<string, string>();
  /** How far all three key rates are from those of the first day, from a date on. */
  readonly shifts = new Map<IsoDate, string>();
  private readonly nights: Night[] = [];

  lend(loan: Loan, principal: string, from: IsoDate, until: IsoDate): void {
    const { pool, reference, type } = loan;
    const keyRate = type.endsWith('marginal-lending') ? 'marginal_lending' : 'mro';
    for (let date = from; date < until; date = addDays(date, 1))
      this.nights.push({ pool, reference, date, amount: inEuro(loan, principal), keyRate });
  }

  keepCash(pool: string, cash: string, date: IsoDate): void {
    this.nights.push({ pool, reference: '', date, amount: ZERO.minus(cash), keyRate: 'deposit_facility' });
  }

  chargedTo(pool: string): Decimal {
    const nights = this.nights.filter((night) => night.pool === pool);
    return sum(nights.map((night) => night.amount.times(this.rateOf(night)))).div(36_000);
  }

  private rateOf({ reference, date, keyRate }: Night): Decimal {
    const latest = [...this.shifts.keys()]
      .filter((from) => from <= date)
      .sort()
      .at(-1);
    return new Decimal(
      this.fixedRates.get(reference) ??
        new Decimal(KEY_RATES[keyRate]).plus(this.shifts.get(latest ?? '') ?? 0),
    );
  }
}
