import { addDays, addMonths, fullYearsBetween, type IsoDate } from '../dates';
import { Decimal, remainderAfter, roundDownToCent, withSeparators, ZERO } from '../money';
import { CLAIM_RULES as RULES, refusal, type Refusal } from '../rules';
import { comparableName, type LinkedEntities } from '../securities/close-links';
import type { CreditBand, HaircutSchedules } from '../securities/haircuts';
import { type AdditionalClaims, additionalHaircut } from './additional';
import { type ClaimTerms, interestTypeForHaircut, type Obligor } from './claim';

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

/**
 * Only when it is mobilised: a loan may be repaid to below the minimum afterwards. The governing law alone makes it
 * cross-border, wherever its obligors are.
 */
export function* checkMinimum(
  claim: ClaimTerms,
  _obligors: Obligor[],
  ncbCountry: string,
): Iterable<Refusal> {
  const use = claim.governingLaw === ncbCountry ? 'domestic' : 'cross-border';
  if (claim.outstanding.gte(MINIMUM[use])) return;
  const [amount, minimum] = [claim.outstanding.toFixed(2), String(MINIMUM[use])].map(withSeparators);
  yield refusal(RULES.minimum, `${amount ?? ''} is below the ${use} minimum of ${minimum ?? ''}`);
}

interface Haircut {
  percent: Decimal;
  kept: Decimal;
}

/** Values one counterparty's claims on one date. It remembers what depends on a maturity alone, since many share one. */
export class ClaimValuer {
  private readonly lives = new Map<IsoDate, { years: number; revalueOn: IsoDate }>();
  private readonly haircuts = new Map<string, Haircut>();

  constructor(
    private readonly date: IsoDate,
    private readonly schedules: HaircutSchedules,
    private readonly links: LinkedEntities,
    readonly additional?: AdditionalClaims,
  ) {}

  /** For a forecast. */
  on(date: IsoDate, schedules: HaircutSchedules): ClaimValuer {
    return new ClaimValuer(date, schedules, this.links, this.additional);
  }

  value(claim: ClaimTerms, obligors: Obligor[]): ClaimValue {
    const { years, revalueOn: nextBucketOn } = this.lifeOf(claim.maturityDate);
    const rated = obligors.filter(({ ratedUntil }) => (ratedUntil ?? this.date) >= this.date);
    const revalueOn = rated.reduce(
      (first, { ratedUntil }) => (ratedUntil && ratedUntil < first ? addDays(ratedUntil, 1) : first),
      nextBucketOn,
    );
    const band = creditBandOf(rated);
    const haircut = band ? this.haircutOf(band, claim, years) : this.additionalHaircutOf(rated, claim, years);
    const refusals = [...this.check(claim, obligors)];
    if (!haircut) refusals.push(this.lackOfQuality(rated, obligors));
    if (!haircut || refusals.length > 0) return { value: ZERO, haircutPercent: null, revalueOn, refusals };

    const { percent, kept } = haircut;
    return {
      value: roundDownToCent(claim.outstanding.times(kept)),
      haircutPercent: percent,
      revalueOn,
      refusals,
    };
  }

  private additionalHaircutOf(rated: Obligor[], claim: ClaimTerms, years: number): Haircut | undefined {
    const probabilities = rated.flatMap(({ defaultProbabilityPercent }) => defaultProbabilityPercent ?? []);
    if (!this.additional || probabilities.length === 0) return undefined;
    const percent = additionalHaircut(
      this.additional,
      Decimal.min(...probabilities),
      interestTypeForHaircut(claim),
      years,
    );
    return percent && { percent, kept: remainderAfter(percent) };
  }

  private lackOfQuality(rated: Obligor[], all: Obligor[]): Refusal {
    const most = this.additional?.upToPercent ?? MOST_DEFAULT_PERCENT['3'];
    const limit = `${most.toFixed(Math.max(2, most.decimalPlaces()))}%`;
    return refusal(
      RULES.creditQuality,
      rated.some(({ defaultProbabilityPercent }) => defaultProbabilityPercent?.lte(most))
        ? "The NCB's schedule for additional credit claims has no haircut for its default probability"
        : `No debtor or guarantor has a default probability of at most ${limit}${rated.length < all.length ? ' that is still valid' : ''}`,
    );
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

  private haircutOf(band: CreditBand, claim: ClaimTerms, years: number): Haircut {
    const interestType = interestTypeForHaircut(claim);
    const key = `${band} ${interestType} ${years}`;
    const known = this.haircuts.get(key);
    if (known) return known;
    const percent = this.schedules.cellPercent('credit-claims', band, interestType, years);
    const haircut = { percent, kept: remainderAfter(percent) };
    this.haircuts.set(key, haircut);
    return haircut;
  }
}
