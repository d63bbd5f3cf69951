import { CENT, Decimal, HUNDRED, ZERO } from '../money';
import type { ValuationInputs, ValuationRecord, ZeroReason } from '../securities/valuation';

/** Why a total changes when nothing has moved. */
export const REVALUATION_CAUSES = ['prices', 'haircuts', 'exchangeRates', 'interest'] as const;
export type RevaluationCause = (typeof REVALUATION_CAUSES)[number];

/** Parts of a change, in euro. What they leave of it is a movement. */
export type Revaluation = Partial<Record<RevaluationCause, Decimal>>;

export function addRevaluation(total: Revaluation, more: Revaluation): void {
  for (const cause of REVALUATION_CAUSES) {
    const amount = more[cause];
    if (amount && !amount.isZero()) total[cause] = amount.plus(total[cause] ?? ZERO);
  }
}

export interface Valued {
  value: Decimal;
  valuation: ValuationRecord | null;
}

type Cause = RevaluationCause | 'movements';
type Factors = ValuationInputs & { nominal: string };

/** A loss of eligibility is a haircut of 100%, and a redemption is a movement. */
const CAUSE_OF_ZERO: Record<ZeroReason, Cause> = {
  matured: 'movements',
  'not-eligible': 'haircuts',
  'close-link': 'haircuts',
  'no-price': 'prices',
  'no-exchange-rate': 'exchangeRates',
  'price-too-old': 'prices',
  'exchange-rate-too-old': 'exchangeRates',
};

/** The order in which old inputs give way to new ones. */
const STEPS: [Cause, (keyof Factors)[]][] = [
  ['movements', ['nominal', 'poolFactor']],
  ['prices', ['cleanPrice']],
  ['interest', ['accrued']],
  ['haircuts', ['haircutPercent', 'theoreticalMarkdownPercent', 'climateFactor']],
  ['exchangeRates', ['exchangeRate']],
];

/** The formula of `valuePosition`, on recorded inputs. It runs for every position each day, so it skips neutral factors. */
function valueOf(factors: Factors): Decimal {
  let cents = new Decimal(factors.cleanPrice).plus(factors.accrued).times(factors.nominal);
  for (const factor of [factors.poolFactor, factors.climateFactor])
    if (factor !== '1') cents = cents.times(factor);
  for (const percent of [factors.theoreticalMarkdownPercent, factors.haircutPercent])
    if (percent !== '0') cents = cents.times(HUNDRED.minus(percent)).times(CENT);
  return (factors.exchangeRate === '1' ? cents.floor() : cents.divToInt(factors.exchangeRate)).times(CENT);
}

/** Splits the change of a position's value. The last cause ends on the real value, so no cent is left over. */
export function revaluationOf(before: Valued, after: Valued): Revaluation {
  const [old, now] = [before.valuation, after.valuation];
  if (!old || !now || old.nominal === '0' || now.nominal === '0') return {};
  const whole = (reason: ZeroReason): Revaluation => {
    const cause = CAUSE_OF_ZERO[reason];
    return cause === 'movements' ? {} : { [cause]: after.value.minus(before.value) };
  };
  if ('zeroBecause' in now) return whole(now.zeroBecause);
  if ('zeroBecause' in old) return whole(old.zeroBecause);

  const factors = { ...old.inputs, nominal: old.nominal };
  const target = { ...now.inputs, nominal: now.nominal };
  const steps = STEPS.filter(([, names]) => names.some((name) => factors[name] !== target[name]));
  const revaluation: Revaluation = {};
  let reached = before.value;
  for (const [index, [cause, names]] of steps.entries()) {
    for (const name of names) Object.assign(factors, { [name]: target[name] });
    const value = index === steps.length - 1 ? after.value : valueOf(factors);
    if (cause !== 'movements') revaluation[cause] = value.minus(reached);
    reached = value;
  }
  return revaluation;
}
