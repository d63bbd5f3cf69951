import { berlinDate, berlinInstant, type IsoDate } from '../dates';
import { businessDayOnOrAfter, nextBusinessDay } from './calendar';

const CHANGE_OF_BUSINESS_DATE = '18:45';
const SECURITIES_CUT_OFF = '17:45';

export interface BusinessTime {
  now: Date;
  businessDate: IsoDate;
}

/** A business date begins in the evening of the business day before it. */
export function businessTimeAt(now: Date): BusinessTime {
  const day = businessDayOnOrAfter(berlinDate(now));
  const hasChanged = now >= berlinInstant(day, CHANGE_OF_BUSINESS_DATE);
  return { now, businessDate: hasChanged ? nextBusinessDay(day) : day };
}

export function isPastSecuritiesCutOff({ now, businessDate }: BusinessTime): boolean {
  return now >= berlinInstant(businessDate, SECURITIES_CUT_OFF);
}
