import type { IsoDate } from '../dates';
import { nextBusinessDay } from './calendar';
import { type EventName, type EventStatus, usualTimeOf } from './events';

export interface BusinessTime {
  now: Date;
  /** True when the clock only moves on request, so that there is no use in setting an alarm. */
  isPinned: boolean;
  /** Changed by the start of day, not by the passing of time. */
  businessDate: IsoDate;
  /** The events of the business date. */
  events: Record<EventName, { at: Date; status: EventStatus }>;
}

/** A cut-off holds from its time on, whether or not its workflow has run yet. */
export const isPast = (time: BusinessTime, event: EventName): boolean => time.now >= time.events[event].at;

export const hasBegun = (time: BusinessTime, event: EventName): boolean =>
  time.events[event].status !== 'planned';

export const nextMarginDebit = (time: BusinessTime): Date =>
  hasBegun(time, 'margin-cash')
    ? usualTimeOf('margin-cash', nextBusinessDay(time.businessDate))
    : time.events['margin-cash'].at;
