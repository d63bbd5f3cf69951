import type { Progress } from '../../domain/processes';
import { isFinal, type InstructionStatus } from '../../domain/securities/instruction';
import { Instruction } from '../../entities';
import { wakeEventsOn } from '../corporate-actions/events';
import { takeTurn } from '../pools/take-turn';
import type { Transaction } from '../transaction';
import { decideCancellations } from './cancellations';
import { InstructionRun } from './instruction-run';
import { debitRelocatedDebt } from './relocation';
import { type InstructionStep, instructT2s } from './steps';
import { applyMessagesOfT2s } from './t2s';

async function applyNews(run: InstructionRun): Promise<void> {
  await applyMessagesOfT2s(run);
  await decideCancellations(run);
}

/** News goes before the step, so that a cancellation stops it. Only the checks go before any news. */
async function advance(run: InstructionRun, step: InstructionStep): Promise<boolean> {
  const { instruction } = run;
  const [isUnchecked, wasOpen] = [instruction.status === 'received', !isFinal(instruction.status)];
  if (!isUnchecked) await applyNews(run);
  let next = isFinal(instruction.status) ? 'wait' : await step(run);
  if (isUnchecked) await applyNews(run);
  // A step of its own for this would cost a third of a whole mobilisation.
  if (isUnchecked && instruction.kind === 'mobilisation' && instruction.status === 'accepted')
    next = await instructT2s(run);
  if (wasOpen && isFinal(instruction.status) && instruction.relocatedDebt) await debitRelocatedDebt(run);
  const isArriving =
    instruction.kind === 'mobilisation' ? isUnchecked : instruction.kind === 'transfer' && wasOpen;
  if (isArriving && instruction.isin !== null) await wakeEventsOn(run.tx, [instruction.isin]);
  return next === 'wait' || isFinal(instruction.status);
}

export function takeInstructionStep(
  tx: Transaction,
  step: InstructionStep,
  id: string,
  turn: number,
): Promise<Progress<InstructionStatus>> {
  return takeTurn(
    tx,
    { entity: Instruction, id, turn, poolsOf: ({ pool, targetPool }) => [pool, targetPool] },
    async (ledger, instruction) => {
      const waits = await advance(new InstructionRun(ledger, instruction), step);
      return { record: instruction, waits };
    },
  );
}
