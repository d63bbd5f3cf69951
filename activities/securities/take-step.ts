import type { Progress } from '../../domain/processes';
import { isFinal, type InstructionStatus } from '../../domain/securities/instruction';
import { Instruction } from '../../entities';
import { writeRows } from '../../entities/bulk';
import { ALREADY_DONE, changePools } from '../pools/change-pools';
import type { Transaction } from '../transaction';
import { decideCancellations } from './cancellations';
import { InstructionRun } from './instruction-run';
import type { InstructionStep } from './steps';
import { applyMessagesOfT2s } from './t2s';

async function applyNews(run: InstructionRun): Promise<void> {
  await applyMessagesOfT2s(run);
  await decideCancellations(run);
}

/** News goes before the step, so that a cancellation stops it. Only the checks go before any news. */
async function advance(run: InstructionRun, step: InstructionStep): Promise<boolean> {
  const { instruction } = run;
  const isUnchecked = instruction.status === 'received';
  if (!isUnchecked) await applyNews(run);
  const next = isFinal(instruction.status) ? 'wait' : await step(run);
  if (isUnchecked) await applyNews(run);
  return next === 'wait' || isFinal(instruction.status);
}

/**
 * Runs one step of an instruction through the write path. A turn that has been taken is not taken again:
 * the workflow is told where the instruction stands, and goes on from there.
 */
export async function takeStep(
  tx: Transaction,
  step: InstructionStep,
  id: string,
  turn: number,
): Promise<Progress<InstructionStatus>> {
  const load = (): Promise<Instruction> => tx.manager.findOneByOrFail(Instruction, { id });
  const instruction = await load();
  const pools = [instruction.pool, instruction.targetPool].filter((pool) => pool !== null);

  const waits = await changePools(tx, { key: `instruction/${id}/${turn}`, pools }, async (ledger) => {
    const mustWait = await advance(new InstructionRun(ledger, instruction), step);
    instruction.turn = turn + 1;
    await writeRows(tx.manager, Instruction, [instruction], 'update');
    return mustWait;
  });
  const current = waits === ALREADY_DONE ? await load() : instruction;
  return { status: current.status, turn: current.turn, waits: waits === true };
}
