import { randomUUID } from 'node:crypto';
import { isFinal } from '../../domain/securities/instruction';
import { ZERO_REASON_TEXTS } from '../../domain/securities/valuation';
import type { Instruction } from '../../entities';
import { ALREADY_DONE, changePools } from '../ledger/change-pools';
import type { Preview } from '../ledger/preview';
import type { Transaction } from '../ledger/transaction';
import { openDoubt, valuationOf } from './decisions';
import { InstructionRun } from './instruction-run';
import { acceptOrReject } from './steps';

async function playThrough(run: InstructionRun, mobilisationsSettle: boolean): Promise<Preview> {
  const { instruction, ledger } = run;
  await acceptOrReject(run);
  if (isFinal(instruction.status)) return { refusals: instruction.reasons, notes: [], figures: null };

  const { settlementDate, isin } = run.terms;
  const notes =
    settlementDate > run.tx.time.businessDate
      ? [`It waits for ${settlementDate}. The figures are today's.`]
      : [];
  if (instruction.kind === 'mobilisation') {
    const { record } = await valuationOf(run);
    if ('zeroBecause' in record)
      notes.push(`${isin} ${ZERO_REASON_TEXTS[record.zeroBecause]}, so it will count for nothing.`);
  }
  instruction.status = 'accepted';
  const doubt = await openDoubt(run);
  if (doubt) notes.push(`The NCB will decide. ${doubt.text}.`);

  const { pool } = run.claimant;
  const staysInPool = instruction.targetPool === pool;
  if (instruction.kind === 'mobilisation' && mobilisationsSettle)
    await run.book(run.move('custody', 'available'));
  if (instruction.kind !== 'mobilisation' && !staysInPool)
    await run.book(
      ...(instruction.targetPool !== null && mobilisationsSettle
        ? run.movesOfTransfer('reserved')
        : [run.move('reserved', 'custody')]),
    );
  const figures = ledger.pool(pool).figures();
  if (instruction.kind !== 'mobilisation' && !staysInPool && figures.free.lt(0))
    notes.push('The pool lacks the cover, so it will wait.');
  return { refusals: [], notes, figures };
}

/** The real checks and bookings, as if T2S had settled. Only for a transaction that will be rolled back. */
export async function previewInstruction(
  tx: Transaction,
  instruction: Instruction,
  { mobilisationsSettle = true } = {},
): Promise<Preview | undefined> {
  const pools = [instruction.pool, instruction.targetPool].filter((pool) => pool !== null);
  const preview = await changePools(tx, { key: randomUUID(), pools }, (ledger) =>
    playThrough(new InstructionRun(ledger, instruction), mobilisationsSettle),
  );
  return preview === ALREADY_DONE ? undefined : preview;
}
