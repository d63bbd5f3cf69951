import { type FindOptionsWhere, In, LessThanOrEqual, MoreThan } from 'typeorm';
import { nextBusinessDay } from '../../domain/day/calendar';
import { Signal } from '../../domain/signals';
import { Instruction } from '../../entities';
import { archiveNextPart } from '../back-office/archive';
import { writeDataFeed } from '../back-office/data-feed';
import { sendSubscribedReports } from '../back-office/reports';
import { rejectIncompleteFiles, wakeFutureDatedFiles } from '../claims/receivers';
import { sendCollateralData } from '../collateral-data/sending';
import { alertUnmatchedPayments } from '../corporate-actions/unmatched';
import { endEveningIfAnswered, takeMarginCash } from '../credit/cash-collateral';
import { collectDebts } from '../credit/collection';
import { withCreditBook } from '../credit/credit-book';
import { settleWhatIsDue } from '../credit/settlement';
import { alertConcentrations } from '../custody/concentration';
import { wakeEventsForNewDate } from '../custody/events';
import { expectStatements } from '../custody/expected-statements';
import { applyNextWaitingFeed } from '../feeds/loading';
import type { Ledger } from '../ledger/ledger';
import { changeNextPools } from '../ledger/paging';
import type { Transaction } from '../ledger/transaction';
import { keepHistory } from '../pools/history';
import { revalue } from '../pools/revaluation';
import { watchMarketData } from '../reference-data/daily-watch';
import { expectStocks } from '../triparty/daily';
import { planDay } from './plan';
import type { Stage } from './run-event';

const INSTRUCTIONS_A_PAGE = 1000;

const forAllPools =
  (change: (ledger: Ledger) => Promise<void>): Stage =>
  (tx, page) =>
    changeNextPools(tx, page, change);

const once =
  (work: (tx: Transaction, date: string) => Promise<void>): Stage =>
  async (tx, { event }) => {
    await work(tx, event.businessDate);
    return null;
  };

/** Does `last` together with the stage's last page. */
const endingWith =
  (stage: Stage, last: (tx: Transaction) => Promise<void>): Stage =>
  async (tx, page) => {
    const cursor = await stage(tx, page);
    if (cursor === null) await last(tx);
    return cursor;
  };

/** Each instruction's own workflow decides what the event means for it. */
function wakeInstructions(signal: Signal, which: (date: string) => FindOptionsWhere<Instruction>): Stage {
  return async (tx, { event, after }) => {
    const where = { ...which(event.businessDate), id: MoreThan(after) };
    const page = await tx.db.instructions.find({
      where,
      order: { id: 'ASC' },
      take: INSTRUCTIONS_A_PAGE,
    });
    for (const instruction of page) tx.wake(instruction.process(), signal);
    return page[INSTRUCTIONS_A_PAGE - 1]?.id ?? null;
  };
}

export const STAGES = {
  archiveTheDay: (tx, { after }) => archiveNextPart(tx, after),
  changeBusinessDate: once(async (tx, date) => {
    await keepHistory(tx);
    await writeDataFeed(tx);
    await planDay(tx.db, nextBusinessDay(date));
    await tx.db.query('UPDATE installation SET business_date = $1', [date]);
  }),
  applyWaitingFeeds: async (tx) => ((await applyNextWaitingFeed(tx)) ? '' : null),
  revalueAndAccrue: endingWith(forAllPools(revalue), watchMarketData),
  wakeFutureDatedInstructions: wakeInstructions('settlementDateReached', (date) => ({
    status: 'future-dated',
    settlementDate: LessThanOrEqual(date),
  })),
  wakeClaimsAndEvents: once(async (tx) => {
    await wakeFutureDatedFiles(tx);
    await wakeEventsForNewDate(tx);
  }),

  sendCollateralData: endingWith((tx, { after }) => sendCollateralData(tx, after), expectStocks),
  settleOperations: forAllPools(async (ledger) => {
    await settleWhatIsDue(ledger, () => true);
    await withCreditBook(ledger, (book) => {
      for (const pool of ledger.pools) {
        collectDebts(book, pool);
        endEveningIfAnswered(book, pool);
      }
    });
  }),
  takeMarginCash: forAllPools(takeMarginCash),
  wakeUncoveredInstructions: wakeInstructions('cutOffReached', () => ({
    status: In(['awaiting-cover', 'awaiting-decision']),
  })),
  closeClaimsAndTriparty: once(async (tx) => {
    await rejectIncompleteFiles(tx);
    const waiting = [
      ...(await tx.db.claimFiles.findBy({ status: In(['awaiting-decision', 'awaiting-credit-line']) })),
      ...(await tx.db.tripartyDecreases.findBy({ status: In(['awaiting-decision', 'awaiting-cover']) })),
    ];
    for (const record of waiting) tx.wake(record.process(), 'cutOffReached');
  }),
  // A pool without an allotment is left alone, so that a rejected repayment is tried once a day.
  closeOpenMarketOperations: forAllPools((ledger) =>
    settleWhatIsDue(ledger, (starting) => starting.length > 0),
  ),

  alertConcentrations: once(alertConcentrations),
  alertUnmatchedPayments: once(alertUnmatchedPayments),
  sendSubscribedReports: endingWith((tx, { after }) => sendSubscribedReports(tx, after), expectStatements),
} satisfies Record<string, Stage>;
