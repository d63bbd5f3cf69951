import { mapValues } from '../../domain/collections';
import type { AreaActivities, Step } from '../ledger/steps';
import type { Transaction } from '../ledger/transaction';
import { runInRanges } from './ranges';
import { finishEvent, runPage, type Stage } from './run-event';
import { SHORT_STAGES, STAGES } from './stages';

const IN_RANGES: string[] = ['revalueAndAccrue', 'settleOperations'] satisfies (keyof typeof STAGES)[];

const asSteps = <Name extends string>(stages: Record<Name, Stage>): Record<Name, Step> =>
  mapValues(
    stages,
    (stage, name) =>
      (tx: Transaction, event: string, _turn: number, place = '') =>
        IN_RANGES.includes(name)
          ? runInRanges(tx, event, name, stage, place)
          : runPage(tx, event, name, stage),
  );

export const DAY = {
  steps: { ...asSteps(SHORT_STAGES), finishEvent },
  pages: asSteps(STAGES),
} satisfies AreaActivities;
