import { type FindOptionsWhere, In, LessThanOrEqual, MoreThan } from 'typeorm';
import { nextBusinessDay } from '../../domain/day/calendar';
import type { Signal } from '../../domain/signals';
import type { Instruction } from '../../entities';
import { archiveNextPart } from '../back-office/archive';
import { writeDataFeed } from '../back-office/data-feed';
import { sendSubscribedReports } from '../back-office/reports';
import { rejectIncompleteFiles, wakeFutureDatedFiles } from '../claims/receivers';
import { sendCollateralData } from '../collateral-data/sending';
import { alertUnmatchedPayments } from '../corporate-actions/unmatched';
import { alertConcentrations } from '../custody/concentration';
import { wakeEventsForNewDate } from '../custody/events';
import { expectStatements } from '../custody/expected-statements';
import { applyNextWaitingFeed } from '../feeds/loading';
import { wakePayablePenalties } from '../penalties/receiver';
import { keepHistory } from '../pools/history';
import { revalue } from '../pools/revaluation';
import { watchMarketData } from '../reference-data/daily-watch';
import { expectStocks } from '../triparty/daily';
import { CREDIT_STAGES } from './credit-stages';
import { planDay } from './plan';
import type { Stage } from './run-event';
import { endingWith, forAllPools, once } from './stage';

const INSTRUCTIONS_A_PAGE = 1000;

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
    tx.count('instructionsWoken', page.length);
    return page[INSTRUCTIONS_A_PAGE - 1]?.id ?? null;
  };
}

export const STAGES = {
  ...CREDIT_STAGES,
  archiveTheDay: (tx, { after }) => archiveNextPart(tx, after),
  changeBusinessDate: once(async (tx, date) => {
    await keepHistory(tx);
    await writeDataFeed(tx);
    await planDay(tx.db, nextBusinessDay(date));
    await tx.db.installation.setBusinessDate(date);
  }),
  applyWaitingFeeds: async (tx) => ((await applyNextWaitingFeed(tx)) ? '' : null),
  revalueAndAccrue: endingWith(forAllPools(revalue), watchMarketData),

  sendCollateralData: endingWith((tx, { after }) => sendCollateralData(tx, after), expectStocks),

  alertConcentrations: once(alertConcentrations),

  sendSubscribedReports: endingWith((tx, { after }) => sendSubscribedReports(tx, after), expectStatements),
} satisfies Record<string, Stage>;

/** Each only passes the event on to what waits for it. */
export const SHORT_STAGES = {
  wakeFutureDatedInstructions: wakeInstructions('settlementDateReached', (date) => ({
    status: 'future-dated',
    settlementDate: LessThanOrEqual(date),
  })),
  wakeUncoveredInstructions: wakeInstructions('cutOffReached', () => ({
    status: In(['awaiting-cover', 'awaiting-decision']),
  })),
  wakeClaimsAndEvents: once(async (tx) => {
    await wakeFutureDatedFiles(tx);
    await wakeEventsForNewDate(tx);
    await wakePayablePenalties(tx);
  }),
  closeClaimsAndTriparty: once(async (tx) => {
    await rejectIncompleteFiles(tx);
    const waiting = [
      ...(await tx.db.claimFiles.findBy({ status: In(['awaiting-decision', 'awaiting-credit-line']) })),
      ...(await tx.db.tripartyDecreases.findBy({ status: In(['awaiting-decision', 'awaiting-cover']) })),
    ];
    for (const record of waiting) tx.wake(record.process(), 'cutOffReached');
    tx.count('filesAndDecreasesWoken', waiting.length);
  }),
  alertUnmatchedPayments: once(alertUnmatchedPayments),
} satisfies Record<string, Stage>;
