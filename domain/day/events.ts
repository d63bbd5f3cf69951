import { berlinDate, berlinInstant, type IsoDate } from '../dates';
import { businessDayOnOrAfter, nextBusinessDay, previousBusinessDay } from './calendar';

/** A business date's events, in their order. It begins in the evening of the business day before it. */
export const DAY_EVENTS = {
  'start-of-day': { time: '18:45', eveningBefore: true },
  settlement: { time: '19:00', eveningBefore: true },
  relocation: { time: '16:30', eveningBefore: false },
  'margin-cash': { time: '16:55', eveningBefore: false },
  'securities-cut-off': { time: '17:45', eveningBefore: false },
  'operations-cut-off': { time: '18:00', eveningBefore: false },
  'marginal-lending-cut-off': { time: '18:15', eveningBefore: false },
  'end-of-day': { time: '18:40', eveningBefore: false },
} as const;
export type EventName = keyof typeof DAY_EVENTS;

export const EVENT_NAMES = Object.keys(DAY_EVENTS) as EventName[];

export const EVENT_STATUSES = ['planned', 'running', 'done'] as const;
export type EventStatus = (typeof EVENT_STATUSES)[number];

/** When an event takes place unless the operator moves it. */
export function usualTimeOf(name: EventName, businessDate: IsoDate): Date {
  const { time, eveningBefore } = DAY_EVENTS[name];
  return berlinInstant(eveningBefore ? previousBusinessDay(businessDate) : businessDate, time);
}

const LATER_BY_MS = 15 * 60_000;

/** On the last day of a reserve maintenance period, the events from 18:15 to 19:00 are a quarter of an hour later. */
export function plannedTimeOf(
  name: EventName,
  businessDate: IsoDate,
  lastReserveDays: readonly IsoDate[],
): Date {
  const usual = usualTimeOf(name, businessDate);
  const isLater = DAY_EVENTS[name].time >= '18:15' && lastReserveDays.includes(berlinDate(usual));
  return isLater ? new Date(usual.getTime() + LATER_BY_MS) : usual;
}

/** The business date at an instant, by the usual times. */
export function usualBusinessDateAt(now: Date): IsoDate {
  const day = businessDayOnOrAfter(berlinDate(now));
  const next = nextBusinessDay(day);
  return now >= usualTimeOf('start-of-day', next) ? next : day;
}
