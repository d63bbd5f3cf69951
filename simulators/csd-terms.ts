import { z } from 'zod';
import type { EventTerms, OptionMovements } from '../domain/corporate-actions/event';
import { TAKING_EVENTS } from '../domain/corporate-actions/options';
import { irrevocableRate } from '../domain/currencies';
import { addDays, berlinInstant, isIsoDate, type IsoDate } from '../domain/dates';
import { businessDayOnOrAfter, previousBusinessDay } from '../domain/day/calendar';
import { Decimal, ONE, quotient } from '../domain/money';
import { couponsDetachedBy } from '../domain/securities/accrued-interest';
import { type Asset, ISIN_PATTERN } from '../domain/securities/asset';

export const CSD_BIC = 'CSDADEF0XXX';

const ANNOUNCED_DAYS_AHEAD = 10;

const isin = z.string().regex(ISIN_PATTERN);
const date = z.string().refine(isIsoDate, 'must be a date like 2022-12-29');
export const name = z.string().regex(/^[\x21-\x7e]{1,35}$/);
const number = z.string().regex(/^-?\d{1,9}(\.\d{1,10})?$/);
const factor = z.string().regex(/^\d(\.\d{1,10})?$/);
const faceAmount = z.string().regex(/^\d{1,12}(\.\d\d?)?$/);
const positive = z.string().regex(/^\d{1,9}(\.\d{1,10})?$/);

/** An event as the simulator keeps it. Its first option does all of this, and a second one, if there is a choice, nothing. */
export const eventSchema = z.strictObject({
  id: name.describe('A known id replaces that event'),
  type: z.enum([
    'INTR',
    'REDM',
    'MCAL',
    'PCAL',
    'PRED',
    'EXOF',
    'TEND',
    'BIDS',
    'BPUT',
    'CONS',
    'CHAN',
    'DFLT',
    'OTHR',
    'BMET',
  ]),
  isin,
  paymentDate: date.describe('Or the day of the meeting'),
  recordDate: date
    .optional()
    .describe('The business day before by default. Elections close on that day too, at 17:00'),
  participation: z.enum(['MAND', 'CHOS', 'VOLU']).default('MAND'),
  cashPercent: number.default('0').describe('Of the nominal. Negative when the holder pays'),
  currency: z
    .string()
    .regex(/^[A-Z]{3}$/)
    .default('EUR'),
  taxPercent: z
    .string()
    .regex(/^\d\d?(\.\d{1,10})?$/)
    .optional()
    .describe('Withheld from holdings without a recorded rate. A coupon bears the recorded rates by itself'),
  redeemedPercent: positive.default('0').describe('How much of the nominal is taken'),
  newIsin: isin.optional(),
  ratio: positive.default('1').describe('New nominal for each unit that is taken'),
  minimum: faceAmount.optional().describe('Of an election of its first option'),
  multiple: faceAmount.optional(),
  factors: z.strictObject({ previous: factor, next: factor }).optional(),
});
export type CsdEvent = z.output<typeof eventSchema>;

export const recordDateOf = ({ recordDate, paymentDate }: CsdEvent): IsoDate =>
  recordDate ?? previousBusinessDay(paymentDate);

/** What is due in a currency that the euro has replaced is paid in euro, at the fixed rate. */
export function paymentOf({ currency, paymentDate }: CsdEvent): { currency: string; rate: Decimal } {
  const rate = irrevocableRate(currency, paymentDate);
  return rate ? { currency: 'EUR', rate } : { currency, rate: ONE };
}

function movementsOf(event: CsdEvent): OptionMovements | undefined {
  const { type, cashPercent, redeemedPercent, newIsin } = event;
  const taken = Decimal.min(100, redeemedPercent).toDecimalPlaces(8, Decimal.ROUND_UP);
  const isPaid = new Decimal(cashPercent).gt(0);
  if (taken.isZero() && !isPaid) return undefined;
  return {
    // Where the type suggests that securities go, the notice says if none do.
    takenPercent: taken.isZero() && !TAKING_EVENTS.includes(type) ? null : taken.toFixed(),
    paidIn: isPaid ? [paymentOf(event).currency] : [],
    newSecurities: newIsin === undefined || taken.isZero() ? [] : [newIsin],
  };
}

export function termsOf(event: CsdEvent): EventTerms {
  const { id: reference, type, paymentDate, newIsin, factors = null } = event;
  const participation = type === 'BMET' ? 'VOLU' : event.participation;
  const movements = movementsOf(event);
  const action = {
    number: '001',
    type: newIsin === undefined ? 'CASH' : 'SECU',
    isDefault: participation !== 'VOLU',
    minimum: event.minimum,
    multiple: event.multiple,
    ...(movements && { movements }),
  };
  const choices =
    participation === 'MAND'
      ? [action]
      : [action, { number: '002', type: 'NOAC', isDefault: participation === 'VOLU' }];
  return {
    kind: type === 'BMET' ? 'meeting' : 'action',
    ...{ reference, type, participation, isin: event.isin, paymentDate, factors },
    recordDate: recordDateOf(event),
    deadline: participation === 'MAND' ? null : berlinInstant(recordDateOf(event), '17:00'),
    options: type === 'BMET' ? [{ number: '1', type: 'VOTE', isDefault: false }] : choices,
  };
}

/** The coupons and the redemption that are still to be paid, and leave the bond within ten days. */
export function dueEventsOf(asset: Asset, poolFactor: Decimal, today: IsoDate): CsdEvent[] {
  const [after, until] = [previousBusinessDay(today), addDays(today, ANNOUNCED_DAYS_AHEAD)];
  const eventOf = (type: 'INTR' | 'REDM', due: IsoDate, percent: Decimal, exDate = due): CsdEvent =>
    eventSchema.parse({
      id: `${type}-${asset.isin}-${due}`,
      type,
      isin: asset.isin,
      paymentDate: businessDayOnOrAfter(due),
      recordDate: previousBusinessDay(exDate),
      cashPercent: percent.toDecimalPlaces(10).toFixed(),
      currency: asset.currency,
      redeemedPercent: type === 'REDM' ? '100' : '0',
    });
  const coupons = couponsDetachedBy(asset, after, until).map(({ date: due, percent, exDate }) =>
    eventOf('INTR', due, quotient(percent).times(poolFactor), exDate),
  );
  const isMaturing = after < asset.maturityDate && asset.maturityDate <= until;
  return isMaturing ? [...coupons, eventOf('REDM', asset.maturityDate, poolFactor.times(100))] : coupons;
}
