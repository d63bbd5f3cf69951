import { type ClaimInstruction, type InstructionStatus, PHASES } from '../../domain/claims/instruction';
import { groupBy, pagesOf } from '../../domain/collections';
import { ClaimBatch } from '../../entities';
import type { Transaction } from '../ledger/transaction';
import type { Outcome } from './apply';

export const INSTRUCTIONS_A_BATCH = 2500;
const MOST_BATCHES_A_PAGE = 1000;

export async function storePage(
  tx: Transaction,
  file: string,
  page: number,
  all: ClaimInstruction[],
): Promise<void> {
  const batches = [...groupBy(all, ({ type }) => PHASES[type])].flatMap(([phase, own]) =>
    [...pagesOf(own, INSTRUCTIONS_A_BATCH)].map((instructions, index) => ({
      file,
      phase,
      position: page * MOST_BATCHES_A_PAGE + index,
      status: 'received' as const,
      reported: false,
      count: instructions.length,
      instructions,
    })),
  );
  await tx.db.claimBatches.write(batches);
}

/** Replaces a batch by one for each status that its instructions have come to. What has ended keeps only what a report needs. */
export async function splitBatch(
  tx: Transaction,
  { id, file, phase, position }: ClaimBatch,
  outcomes: Outcome[],
): Promise<void> {
  const dueOnOf = ({ status, instruction }: Outcome): string | null =>
    status === 'future-dated' ? instruction.date : null;
  const groups = groupBy(outcomes, (outcome) => `${outcome.status} ${dueOnOf(outcome) ?? ''}`);
  const batches = [...groups.values()].flatMap((group) =>
    group.slice(0, 1).map((first) => ({
      file,
      phase,
      position,
      status: first.status,
      dueOn: dueOnOf(first),
      reported: false,
      count: group.length,
      instructions: group.map(({ instruction, status }) =>
        hasEnded(status) ? { ...instruction, terms: undefined } : instruction,
      ),
    })),
  );
  await tx.db.claimBatches.delete({ id });
  tx.write(ClaimBatch, batches);
}

const hasEnded = (status: InstructionStatus): boolean => status === 'settled' || status === 'rejected';
