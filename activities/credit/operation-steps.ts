import { groupBy } from '../../domain/collections';
import type { OperationStatus } from '../../domain/credit/operations';
import { type BankState, phaseOf, stateOfBank } from '../../domain/credit/progress';
import { berlinTimestamp, type IsoDate } from '../../domain/dates';
import type { BusinessTime } from '../../domain/day/business-time';
import { usualTimeOf } from '../../domain/day/events';
import { Decimal, inEuros, sum } from '../../domain/money';
import type { Progress } from '../../domain/processes';
import type { Repositories } from '../../entities/repositories';
import type { Transaction } from '../ledger/transaction';
import { takeStock } from '../ledger/wakeups';
import { keyIn } from './processes';

// The steps of `mpoSettlement`.

const MOST_NAMED = 10;

type Bank = Awaited<ReturnType<Repositories['operations']['partsOf']>>[number] & { state: BankState };

/** Those that an operator would ask about. */
const TROUBLES: Partial<Record<BankState, string>> = {
  'awaiting-cover': 'Without cover, or blocked',
  overdue: 'Has not repaid',
  failed: 'Has failed',
};

function troublesOf(banks: Bank[]): string[] {
  return [...groupBy(banks, ({ state }) => state)].flatMap(([state, own]) => {
    const named = own.slice(0, MOST_NAMED).map(({ counterparty }) => counterparty);
    const more = own.length > named.length ? ` and ${own.length - named.length} more` : '';
    return TROUBLES[state] === undefined ? [] : `${TROUBLES[state]}: ${named.join(', ')}${more}`;
  });
}

function deadlineOf(
  { businessDate, events }: BusinessTime,
  phase: BankState,
  banks: Bank[],
): Date | undefined {
  const earliest = (date: 'settlementDate' | 'maturityDate'): IsoDate =>
    banks
      .filter(({ state }) => state === phase)
      .map((bank) => bank[date])
      .sort()[0] ?? businessDate;
  if (phase === 'outstanding') return usualTimeOf('settlement', earliest('maturityDate'));
  if (phase !== 'allotted' && phase !== 'awaiting-cover') return undefined;
  const date = earliest('settlementDate');
  return date > businessDate ? usualTimeOf('settlement', date) : events['operations-cut-off'].at;
}

const lookAtBanks =
  (tell: (banks: Bank[]) => string) =>
  (tx: Transaction, subject: string): Promise<Progress<BankState>> =>
    takeStock(tx, subject, async () => {
      const key = keyIn(subject);
      const parts = await tx.db.operations.partsOf(key.slice(0, key.indexOf('/')), keyIn(key));
      const banks = parts.map((part) => ({
        ...part,
        state: stateOfBank(part.status, part.payment, part.hasDebt),
      }));
      const status = phaseOf(banks.map(({ state }) => state));
      const [why, deadline] = [troublesOf(banks), deadlineOf(tx.time, status, banks)];
      const counts = [...groupBy(banks, ({ state }) => state)].map(([state, own]): [string, number] => [
        state,
        own.length,
      ]);
      return {
        status,
        did: [tell(banks)],
        why: why.length > 0 ? why : undefined,
        until: deadline && berlinTimestamp(deadline),
        standing: { banks: banks.length, ...Object.fromEntries(counts) },
      };
    });

const share = (banks: Bank[], ...statuses: OperationStatus[]): string =>
  `${banks.filter(({ status }) => statuses.includes(status)).length} of ${banks.length}`;

export const sumUpAllotments = lookAtBanks((banks) => {
  const total = sum(banks.map(({ allotted }) => new Decimal(allotted)));
  return `${banks[0]?.currency ?? 'EUR'} ${inEuros(total)} allotted`;
});

export const seeWhoHasSettled = lookAtBanks(
  (banks) => `${share(banks, 'outstanding', 'repaid', 'reversed')} settled`,
);

export const seeWhoHasRepaid = lookAtBanks((banks) => `${share(banks, 'repaid')} repaid`);
