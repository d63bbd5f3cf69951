import { advanceClaimFile } from './claims/file-step';
import { resendCollateralData } from './collateral-data/sending';
import { advanceCorporateEvent } from './corporate-actions/event-step';
import { lendOrReject, repayOrReject, reportPayment } from './credit/requests';
import { retryPayment } from './credit/waiting-payments';
import { finishEvent, lookForDueEvent, runPage } from './day/run-event';
import { STAGES } from './day/stages';
import { revalueNextPools, settleNextPools } from './reference-data/follow-up';
import * as instructionSteps from './securities/steps';
import { takeInstructionStep } from './securities/take-step';
import type { Services } from './services';
import { transact, type Transaction } from './transaction';
import { advanceDecrease } from './triparty/decreases';

function mapValues<Key extends string, From, To>(
  record: Record<Key, From>,
  map: (value: From, key: Key) => To,
): Record<Key, To> {
  const entries = Object.entries(record) as [Key, From][];
  return Object.fromEntries(entries.map(([key, value]) => [key, map(value, key)])) as Record<Key, To>;
}

/** Every activity is one of these transactions, and may run twice. Their names are part of stored histories. */
const TRANSACTIONS = {
  ...mapValues(
    instructionSteps,
    (step) => (tx: Transaction, id: string, turn: number) => takeInstructionStep(tx, step, id, turn),
  ),
  ...mapValues(STAGES, (stage, name) => (tx: Transaction, event: string) => runPage(tx, event, name, stage)),
  finishEvent,
  lookForDueEvent,
  revalueNextPools,
  settleNextPools,
  retryPayment,
  lendOrReject,
  repayOrReject,
  reportPayment,
  advanceClaimFile,
  advanceDecrease,
  advanceCorporateEvent,
  resendCollateralData,
  endWorkflowTask: (): Promise<void> => Promise.resolve(),
};

/** A stage of the day may be one piece of work of any size, such as a day file or a feed. */
export const isLongStep = (name: string): boolean => name in STAGES;

type WithoutTransaction<Work> = Work extends (tx: Transaction, ...args: infer Args) => infer Result
  ? (...args: Args) => Result
  : never;

export type Activities = {
  [Name in keyof typeof TRANSACTIONS]: WithoutTransaction<(typeof TRANSACTIONS)[Name]>;
};

/** `services` is called inside each activity, so that its log can carry the workflow's id. */
export function createActivities(services: () => Services): Activities {
  const activityOf =
    (work: (tx: Transaction, ...args: never[]) => Promise<unknown>) =>
    (...args: never[]) =>
      transact(services(), {}, (tx) => work(tx, ...args));
  return mapValues(TRANSACTIONS, activityOf) as Activities;
}
