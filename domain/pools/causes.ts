import { euroOfCents, product, ratioOf } from '../exact';
import { Decimal, ZERO } from '../money';
import {
  centsPerUnit,
  type ValuationInputs,
  type ValuationRecord,
  type ZeroReason,
} from '../securities/valuation';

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

const valueOf = (factors: Factors): Decimal =>
  euroOfCents(product(centsPerUnit(factors), ratioOf(factors.nominal)));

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
