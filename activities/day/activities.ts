import { mapValues } from '../../domain/collections';
import type { AreaActivities, Step } from '../ledger/steps';
import type { Transaction } from '../ledger/transaction';
import { finishEvent, runPage, type Stage } from './run-event';
import { SHORT_STAGES, STAGES } from './stages';

const asSteps = <Name extends string>(stages: Record<Name, Stage>): Record<Name, Step> =>
  mapValues(stages, (stage, name) => (tx: Transaction, event: string) => runPage(tx, event, name, stage));

export const DAY = {
  steps: { ...asSteps(SHORT_STAGES), finishEvent },
  pages: asSteps(STAGES),
} satisfies AreaActivities;
