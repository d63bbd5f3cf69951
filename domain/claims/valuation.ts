import { addDays, addMonths, fullYearsBetween, type IsoDate } from '../dates';
import { Decimal, remainderAfter, roundDownToCent, withSeparators, ZERO } from '../money';
import { CLAIM_RULES as RULES, refusal, type Refusal } from '../rules';
import { comparableName, type LinkedEntities } from '../securities/close-links';
import type { CreditBand, HaircutSchedules } from '../securities/haircuts';
import type { ClaimTerms, Obligor } from './claim';

export const MOST_DEFAULT_PERCENT = { '1-2': new Decimal('0.10'), '3': new Decimal('0.40') };
const MINIMUM = { domestic: 25_000, 'cross-border': 500_000 };

const EURO_AREA = new Set('AT BE CY DE EE ES FI FR GR IE IT LT LU LV MT NL PT SI SK'.split(' '));
const JOINED_ON: Partial<Record<string, IsoDate>> = { HR: '2023-01-01', BG: '2026-01-01' };

export interface ClaimValue {
  value: Decimal;
  haircutPercent: Decimal | null;
  /** The first day on which time alone may change the value. */
  revalueOn: IsoDate;
  /** Why it is worth nothing, if so. */
  refusals: Refusal[];
}

/** The better of the debtor's and the guarantor's. Undefined when neither is good enough. */
function creditBandOf(obligors: Obligor[]): CreditBand | undefined {
  return (['1-2', '3'] as const).find((band) =>
    obligors.some(({ defaultProbabilityPercent }) =>
      defaultProbabilityPercent?.lte(MOST_DEFAULT_PERCENT[band]),
    ),
  );
}

/** How much of a claim's new value comes from its haircut having changed. No haircut means no value. */
export function haircutEffectOn(
  before: Pick<ClaimTerms, 'outstanding'> & Pick<ClaimValue, 'haircutPercent'>,
  after: Pick<ClaimValue, 'value' | 'haircutPercent'>,
): Decimal {
  if (before.haircutPercent === null) return after.value;
  if (after.haircutPercent?.eq(before.haircutPercent)) return ZERO;
  return after.value.minus(roundDownToCent(before.outstanding.times(remainderAfter(before.haircutPercent))));
}

export function isLinked({ id, name, riadCode }: Obligor, { riadCodes, names }: LinkedEntities): boolean {
  return riadCodes.has(riadCode ?? id) || names.has(comparableName(name ?? id));
}

/** Only when it is mobilised: a loan may be repaid to below the minimum afterwards. */
export function* checkMinimum(claim: ClaimTerms, obligors: Obligor[], ncbCountry: string): Iterable<Refusal> {
  const countries = [claim.governingLaw, ...obligors.map(({ country }) => country)];
  const use = countries.every((country) => country === ncbCountry) ? 'domestic' : 'cross-border';
  if (claim.outstanding.gte(MINIMUM[use])) return;
  const [amount, minimum] = [claim.outstanding.toFixed(2), String(MINIMUM[use])].map(withSeparators);
  yield refusal(RULES.minimum, `${amount ?? ''} is below the ${use} minimum of ${minimum ?? ''}`);
}

/** Values one counterparty's claims on one date. It remembers what depends on a maturity alone, since many share one. */
export class ClaimValuer {
  private readonly lives = new Map<IsoDate, { years: number; revalueOn: IsoDate }>();
  private readonly haircuts = new Map<string, { percent: Decimal; kept: Decimal }>();

  constructor(
    private readonly date: IsoDate,
    private readonly schedules: HaircutSchedules,
    private readonly links: LinkedEntities,
  ) {}

  value(claim: ClaimTerms, obligors: Obligor[]): ClaimValue {
    const { years, revalueOn: nextBucketOn } = this.lifeOf(claim.maturityDate);
    const rated = obligors.filter(({ ratedUntil }) => (ratedUntil ?? this.date) >= this.date);
    const revalueOn = rated.reduce(
      (first, { ratedUntil }) => (ratedUntil && ratedUntil < first ? addDays(ratedUntil, 1) : first),
      nextBucketOn,
    );
    const band = creditBandOf(rated);
    const refusals = [...this.check(claim, obligors)];
    if (!band)
      refusals.push(
        refusal(
          RULES.creditQuality,
          `No debtor or guarantor has a default probability of at most 0.40%${rated.length < obligors.length ? ' that is still valid' : ''}`,
        ),
      );
    if (!band || refusals.length > 0) return { value: ZERO, haircutPercent: null, revalueOn, refusals };

    const { percent, kept } = this.haircutOf(band, claim, years);
    return {
      value: roundDownToCent(claim.outstanding.times(kept)),
      haircutPercent: percent,
      revalueOn,
      refusals,
    };
  }

  private *check(claim: ClaimTerms, obligors: Obligor[]): Iterable<Refusal> {
    const { currency, subordinated, maturityDate, governingLaw } = claim;
    if (currency !== 'EUR') yield refusal(RULES.euro, `It is in ${currency}`);
    if (subordinated) yield refusal(RULES.senior, 'It is subordinated');
    if (maturityDate <= this.date) yield refusal(RULES.notMatured, `It has matured on ${maturityDate}`);
    if (!EURO_AREA.has(governingLaw) && (JOINED_ON[governingLaw] ?? '9999') > this.date)
      yield refusal(
        RULES.euroAreaLaw,
        `It is under the law of ${governingLaw}, which is not in the euro area`,
      );
    const linked = obligors.find((obligor) => isLinked(obligor, this.links));
    if (linked) yield refusal(RULES.noCloseLink, `${linked.id} is closely linked to the counterparty`);
  }

  private lifeOf(maturityDate: IsoDate): { years: number; revalueOn: IsoDate } {
    const known = this.lives.get(maturityDate);
    if (known) return known;
    const years = Math.max(0, fullYearsBetween(this.date, maturityDate));
    const life = {
      years,
      revalueOn: years === 0 ? maturityDate : addDays(addMonths(maturityDate, -12 * years), 1),
    };
    this.lives.set(maturityDate, life);
    return life;
  }

  private haircutOf(
    band: CreditBand,
    { interestType }: ClaimTerms,
    years: number,
  ): { percent: Decimal; kept: Decimal } {
    const key = `${band} ${interestType} ${years}`;
    const known = this.haircuts.get(key);
    if (known) return known;
    const percent = this.schedules.cellPercent('credit-claims', band, interestType, years);
    const haircut = { percent, kept: remainderAfter(percent) };
    this.haircuts.set(key, haircut);
    return haircut;
  }
}
