import { setImmediate } from 'node:timers/promises';
import { loadCreditBook } from '../../../activities/credit/credit-book';
import type { IsoDate } from '../../../domain/dates';
import type { BusinessTime } from '../../../domain/day/business-time';
import { nextBusinessDay } from '../../../domain/day/calendar';
import { EVENT_NAMES, type EventName, usualTimeOf } from '../../../domain/day/events';
import type { Decimal } from '../../../domain/money';
import type { Effect } from '../../../domain/pools/forecast';
import { HaircutSchedules } from '../../../domain/securities/haircuts';
import { Pool } from '../../../entities';
import type { ScheduledDay } from './claim-steps';
import { loadComingClaims } from './coming-claims';
import { ComingCredit } from './coming-credit';
import { ComingSecurities } from './coming-securities';
import type { Draft } from './draft';
import { Effects } from './effects';

export interface ForecastDay {
  businessDate: IsoDate;
  pool: Pool;
  shortfall: Decimal;
  /** Since the day before. */
  effects: Effect[];
  /** Of payments that wait for cover, were they to settle. */
  waiting: Effect[];
  notes: string[];
}

function startOf(businessDate: IsoDate): BusinessTime {
  const planned = EVENT_NAMES.map((name) => [
    name,
    { at: usualTimeOf(name, businessDate), status: 'planned' },
  ]);
  const events = Object.fromEntries(planned) as BusinessTime['events'];
  return { businessDate, isPinned: true, now: events['start-of-day'].at, events };
}

/** Today, and `count` business days after it. */
async function scheduledDays({ ledger: { tx } }: Draft, count: number): Promise<ScheduledDay[]> {
  const cells = await tx.db.haircutCells.find();
  const days: ScheduledDay[] = [];
  for (let date = tx.time.businessDate; days.length <= count; date = nextBusinessDay(date))
    days.push({ date, schedules: new HaircutSchedules(date, cells) });
  return days;
}

/** The pool as it stands, and on each coming morning: the day's events, played in their order on the draft. */
export async function forecast(draft: Draft, count: number): Promise<ForecastDay[]> {
  const { ledger, pool } = draft;
  const { tx } = ledger;
  const days = await scheduledDays(draft, count);
  const effects = new Effects();
  const securities = await ComingSecurities.load(draft, effects);
  const claims = await loadComingClaims(draft, effects, days);
  const credit = new ComingCredit(await loadCreditBook(ledger), pool, effects);

  const settleWhatWaits = (): void => {
    while (securities.settleWhatIsDue() || credit.settleWhatIsCovered());
  };
  const at = (name: EventName, work: () => void): void => {
    const event = tx.time.events[name];
    if (event.status === 'done') return;
    tx.time.now = event.at;
    event.status = 'done';
    work();
    settleWhatWaits();
  };
  const settleTheEvening = (): void => {
    credit.settleOperations();
    credit.returnSpareCash();
  };
  const asItStands = (): ForecastDay => {
    const waiting = credit.waitingEffects();
    if (waiting.length > 0) effects.note('A payment waits for cover.');
    const copy = Object.assign(new Pool(), pool);
    return {
      businessDate: tx.time.businessDate,
      pool: copy,
      shortfall: credit.shortfall(),
      waiting,
      ...effects.take(),
    };
  };

  const result = [asItStands()];
  settleWhatWaits();
  at('settlement', settleTheEvening);
  for (const day of days.slice(1)) {
    at('margin-cash', () => credit.takeMarginCash());
    at('securities-cut-off', () => securities.cutOff());
    at('operations-cut-off', () => credit.cutOff());

    tx.time = startOf(day.date);
    const proceeds = await securities.startDay(day.date, day.schedules);
    claims.revalue(day);
    credit.accrue();
    settleWhatWaits();
    claims.applyInstructions(day);
    settleWhatWaits();
    for (const each of proceeds) credit.receive(each);
    settleWhatWaits();
    at('settlement', settleTheEvening);
    securities.noteWaiting();
    result.push(asItStands());
    // A large pool must not keep the server from its other requests.
    await setImmediate();
  }
  return result;
}
