import type { BusinessTime } from '../../domain/day/business-time';
import { usualTimeOf } from '../../domain/day/events';
import type { Progress } from '../../domain/processes';
import { type InstructionStatus, isFinal } from '../../domain/securities/instruction';
import { Instruction } from '../../entities';
import { processOfDefault } from '../credit/processes';
import { wakeEventsOn } from '../custody/events';
import { takeTurn } from '../ledger/take-turn';
import type { Transaction } from '../ledger/transaction';
import { decideCancellations } from './cancellations';
import { InstructionRun } from './instruction-run';
import { debitRelocatedDebt } from './relocation';
import { type InstructionStep, instructT2s } from './steps';
import { releaseFollowers } from './substitution';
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
  if (wasOpen && isFinal(instruction.status) && instruction.isRealisation && instruction.pool !== null)
    run.tx.wake(processOfDefault(run.ledger.pool(instruction.pool)), 'deliveryEnded');
  if (wasOpen && isFinal(instruction.status) && instruction.kind === 'mobilisation')
    await releaseFollowers(run.ledger, instruction);
  const isArriving =
    instruction.kind === 'mobilisation' ? isUnchecked : instruction.kind === 'transfer' && wasOpen;
  if (isArriving && instruction.isin !== null) await wakeEventsOn(run.tx, [instruction.isin]);
  return next === 'wait' || isFinal(instruction.status);
}

function deadlineOf(
  { status, settlementDate }: Instruction,
  { businessDate, events }: BusinessTime,
): Date | undefined {
  if (status === 'awaiting-decision' || status === 'awaiting-cover') return events['securities-cut-off'].at;
  if (settlementDate === null) return undefined;
  if (status === 'future-dated' && settlementDate > businessDate)
    return usualTimeOf('start-of-day', settlementDate);
  return status === 'instructed' && settlementDate === businessDate ? events['end-of-day'].at : undefined;
}

export function takeInstructionStep(
  tx: Transaction,
  step: InstructionStep,
  id: string,
  turn: number,
): Promise<Progress<InstructionStatus>> {
  return takeTurn(
    tx,
    { entity: Instruction, id, turn, poolsOf: ({ pool, targetPool }) => [pool, targetPool], deadlineOf },
    async (ledger, instruction) => {
      const waits = await advance(new InstructionRun(ledger, instruction), step);
      return { record: instruction, waits };
    },
  );
}
