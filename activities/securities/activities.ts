import { mapValues } from '../../domain/collections';
import type { AreaActivities } from '../ledger/steps';
import { Transaction } from '../ledger/transaction';
import * as instructionSteps from './steps';
import { takeInstructionStep } from './take-step';

export const SECURITIES = {
  steps: {
    ...mapValues(
      instructionSteps,
      (step) => (tx: Transaction, id: string, turn: number) => takeInstructionStep(tx, step, id, turn),
    ),
  },
  pages: {},
} satisfies AreaActivities;
