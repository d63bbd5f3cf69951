import { mapValues } from '../domain/collections';
import { CLAIMS } from './claims/activities';
import { COLLATERAL_DATA } from './collateral-data/activities';
import { CORPORATE_ACTIONS } from './corporate-actions/activities';
import { CREDIT } from './credit/activities';
import { DAY } from './day/activities';
import { beginIfDue, lookForDueEvent } from './day/run-event';
import { MERGERS } from './endings/mergers';
import { FEEDS } from './feeds/activities';
import { parkCancelled } from './ledger/failed-steps';
import type { Services } from './ledger/services';
import { transact, type Transaction } from './ledger/transaction';
import { PENALTY_ACTIVITIES } from './penalties/activities';
import { SECURITIES } from './securities/activities';
import { TRIPARTY } from './triparty/activities';

// The names of activities are part of stored histories.

const STEPS = {
  ...SECURITIES.steps,
  ...CREDIT.steps,
  ...CLAIMS.steps,
  ...TRIPARTY.steps,
  ...CORPORATE_ACTIONS.steps,
  ...FEEDS.steps,
  ...COLLATERAL_DATA.steps,
  ...PENALTY_ACTIVITIES.steps,
  ...MERGERS.steps,
  ...DAY.steps,
};

const PAGES = {
  ...SECURITIES.pages,
  ...CREDIT.pages,
  ...CLAIMS.pages,
  ...TRIPARTY.pages,
  ...CORPORATE_ACTIONS.pages,
  ...FEEDS.pages,
  ...COLLATERAL_DATA.pages,
  ...PENALTY_ACTIVITIES.pages,
  ...MERGERS.pages,
  ...DAY.pages,
};

const TRANSACTIONS = {
  ...STEPS,
  ...PAGES,
  beginIfDue,
  lookForDueEvent,
  parkCancelled,
  endWorkflowTask: (): Promise<void> => Promise.resolve(),
};

/** A page may be one piece of work of any size, such as a day file or a feed. */
export const isLongStep = (name: string): boolean => name in PAGES;

type WithoutTransaction<All> = {
  [Name in keyof All]: All[Name] extends (tx: Transaction, ...args: infer Args) => infer Result
    ? (...args: Args) => Result
    : never;
};

export type Steps = WithoutTransaction<typeof STEPS>;
export type Pages = WithoutTransaction<typeof PAGES>;
export type Activities = WithoutTransaction<typeof TRANSACTIONS>;

/** `services` is called inside each activity, so that its log can carry the workflow's id. */
export function createActivities(services: () => Services): Activities {
  const activityOf =
    (work: (tx: Transaction, ...args: never[]) => Promise<unknown>) =>
    (...args: never[]) =>
      transact(services(), {}, (tx) => work(tx, ...args));
  return mapValues(TRANSACTIONS, activityOf) as Activities;
}
