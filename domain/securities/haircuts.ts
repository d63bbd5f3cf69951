import { groupBy, required } from '../collections';
import { fullYearsBetween, type IsoDate } from '../dates';
import { Decimal, HUNDRED, remainderAfter } from '../money';
import { HAIRCUT_CATEGORIES, type Asset, type CouponType } from './asset';
import { BUNDLED_SCHEDULES } from './bundled-schedules';

/** One schedule for each haircut category, one for the markdown on theoretical prices, and one for loans. */
export const SCHEDULE_NAMES = [...HAIRCUT_CATEGORIES, 'theoretical', 'credit-claims'] as const;
export type ScheduleName = (typeof SCHEDULE_NAMES)[number];

export const CREDIT_BANDS = ['1-2', '3'] as const;
export type CreditBand = (typeof CREDIT_BANDS)[number];

/** A null band or coupon stands for all of them. The lower bound is included and the upper excluded. */
export interface ScheduleCell {
  effectiveDate: IsoDate;
  schedule: ScheduleName;
  band: CreditBand | null;
  coupon: CouponType | null;
  yearsFrom: number;
  yearsTo: number | null;
  percent: Decimal;
}

const CURRENCY_MARKDOWN_PERCENT: Partial<Record<string, number>> = { USD: 16, GBP: 16, JPY: 26 };

type ScheduledAsset = Pick<
  Asset,
  'category' | 'creditQualityStep' | 'couponType' | 'maturityDate' | 'currency'
>;

export function cellApplies(
  cell: ScheduleCell,
  band: CreditBand,
  coupon: CouponType,
  years: number,
): boolean {
  const inBucket = cell.yearsFrom <= years && years < (cell.yearsTo ?? Infinity);
  return inBucket && (cell.band ?? band) === band && (cell.coupon ?? coupon) === coupon;
}

/** The schedules in force on one date. */
export class HaircutSchedules {
  private readonly inForce = new Map<ScheduleName, ScheduleCell[]>();

  /** A loaded schedule replaces the bundled one of the same name and date. */
  constructor(
    private readonly date: IsoDate,
    private readonly loaded: readonly ScheduleCell[] = [],
  ) {}

  haircutPercent(asset: ScheduledAsset): Decimal {
    const markdown = new Decimal(CURRENCY_MARKDOWN_PERCENT[asset.currency] ?? 0);
    const haircut = this.percent(asset.category, asset);
    if (markdown.isZero()) return haircut;
    const kept = HUNDRED.minus(haircut).times(remainderAfter(markdown));
    return HUNDRED.minus(kept).toDecimalPlaces(1, Decimal.ROUND_HALF_UP);
  }

  theoreticalMarkdownPercent(asset: ScheduledAsset): Decimal {
    return this.percent('theoretical', asset);
  }

  cellsOf(name: ScheduleName): readonly ScheduleCell[] {
    const known = this.inForce.get(name);
    if (known) return known;
    const editionsIn = (cells: readonly ScheduleCell[]): Map<IsoDate, ScheduleCell[]> =>
      groupBy(
        cells.filter((cell) => cell.schedule === name),
        (cell) => cell.effectiveDate,
      );
    const editions = new Map([...editionsIn(BUNDLED_SCHEDULES), ...editionsIn(this.loaded)]);
    const dates = [...editions.keys()].sort();
    const cells = required(
      editions.get(dates.findLast((effective) => effective <= this.date) ?? dates[0] ?? ''),
      `Schedule ${name}`,
    );
    this.inForce.set(name, cells);
    return cells;
  }

  cellPercent(name: ScheduleName, band: CreditBand, coupon: CouponType, years: number): Decimal {
    const cell = this.cellsOf(name).find((each) => cellApplies(each, band, coupon, years));
    return required(cell, `A cell of schedule ${name} for ${years} years`).percent;
  }

  private percent(name: ScheduleName, asset: ScheduledAsset): Decimal {
    // An unknown credit quality gets the higher haircut.
    const band = (asset.creditQualityStep ?? 3) <= 2 ? '1-2' : '3';
    const years = Math.max(0, fullYearsBetween(this.date, asset.maturityDate));
    return this.cellPercent(name, band, asset.couponType, years);
  }
}
