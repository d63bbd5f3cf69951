import { ECMS_BIC } from '../../domain/access/parties';
import { irrevocableRate } from '../../domain/currencies';
import type { IsoDate } from '../../domain/dates';
import { agesOn, businessDaysBefore, type Guards } from '../../domain/market-data/guards';
import { raiseOnly, type StandingTask } from '../ledger/task-board';
import type { Transaction } from '../ledger/transaction';
import { loadGuards } from './guards';

const STALE_TASK = 'market-data-stale';
const MOST_NAMED = 10;

interface Stale {
  kind: string;
  subject: string;
  date: IsoDate | null;
  isUnquoted?: boolean;
}

function taskOf(kind: string, stale: Stale[], guards: Guards, today: IsoDate): Omit<StandingTask, 'kind'> {
  const ageOf = agesOn(today, guards);
  const named = stale
    .slice(0, MOST_NAMED)
    .map(
      ({ subject, date, isUnquoted }) => `${subject} (${isUnquoted ? 'N/A after ' : ''}${date ?? 'none'})`,
    );
  const more = stale.length > named.length ? ` and ${stale.length - named.length} more` : '';
  const worthless = stale.filter(
    ({ date, isUnquoted = false }) => isUnquoted || date === null || ageOf(date) === 'expired',
  ).length;
  const text = [
    `${kind === 'prices' ? 'Prices' : 'Exchange rates'} in use are missing, or older than ${guards.staleAfterDays} business days: ${named.join(', ')}${more}.`,
    ...(worthless > 0 ? [`Collateral is worth nothing for ${worthless} of them.`] : []),
  ].join(' ');
  return { counterparty: ECMS_BIC, subject: kind, text };
}

/** One task for the prices that are too old, and one for the rates. */
export async function reportStaleData(tx: Transaction): Promise<void> {
  const today = tx.time.businessDate;
  const guards = await loadGuards(tx.db);
  const freshFrom = businessDaysBefore(today, guards.staleAfterDays);
  const all = await tx.db.prices.staleInUse(today, freshFrom);
  const floating = all.filter(({ kind, subject }) => kind === 'fx-rates' && !irrevocableRate(subject, today));
  const rates = await tx.db.exchangeRates.latest(
    floating.map(({ subject }) => subject),
    today,
  );
  const unquoted = rates.filter(({ unquotedOn }) => unquotedOn !== null).map(({ currency }) => currency);
  const byKind = {
    prices: all.filter(({ kind }) => kind === 'prices'),
    'fx-rates': floating
      .map((each) => ({ ...each, isUnquoted: unquoted.includes(each.subject) }))
      .filter(({ date, isUnquoted }) => isUnquoted || (date ?? '') < freshFrom),
  };
  const tasks = Object.entries(byKind).flatMap(([kind, stale]) =>
    stale.length > 0 ? [taskOf(kind, stale, guards, today)] : [],
  );
  await raiseOnly(tx, STALE_TASK, tasks);
}
