import type { BusinessTime } from '../../domain/day/business-time';
import type { Progress } from '../../domain/processes';
import type { DecreaseStatus } from '../../domain/triparty/deal';
import { TripartyDecrease } from '../../entities';
import type { AreaActivities } from '../ledger/steps';
import { takeTurn } from '../ledger/take-turn';
import type { Transaction } from '../ledger/transaction';
import { DecreaseRun, type Next } from './decreases';

const WORKING: DecreaseStatus[] = ['received', 'awaiting-decision', 'awaiting-cover', 'awaiting-credit-line'];

const deadlineOf = ({ status }: TripartyDecrease, { events }: BusinessTime): Date | undefined =>
  status === 'awaiting-decision' || status === 'awaiting-cover' ? events['securities-cut-off'].at : undefined;

/** The step for one status. In any other it does nothing. */
const whileIn =
  (status: DecreaseStatus, work: (run: DecreaseRun) => Promise<Next>) =>
  (tx: Transaction, id: string, turn: number): Promise<Progress<DecreaseStatus>> =>
    takeTurn(
      tx,
      { entity: TripartyDecrease, id, turn, poolsOf: ({ pool }) => [pool], deadlineOf },
      async (ledger, record) => {
        if (record.status !== status) return { record, waits: !WORKING.includes(record.status) };
        return { record, waits: (await work(await DecreaseRun.open(ledger, record))) === 'wait' };
      },
    );

export const TRIPARTY = {
  steps: {
    checkDecrease: whileIn('received', (run) => run.check()),
    applyDecisionOnDecrease: whileIn('awaiting-decision', (run) => run.applyDecision()),
    takeDecreaseOutOfPool: whileIn('awaiting-cover', (run) => run.takeValueOutOfPool()),
    approveOnceLineIsLowered: whileIn('awaiting-credit-line', (run) => run.approveOnceLineIsLowered()),
    seeReportOfAgent: whileIn('approved', () => Promise.resolve('wait')),
  },
  pages: {},
} satisfies AreaActivities;
