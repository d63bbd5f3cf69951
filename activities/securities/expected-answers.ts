// What T2S owes us for an instruction, and by when.
import { T2S_BIC } from '../../domain/access/parties';
import { usualTimeOf } from '../../domain/day/events';
import { dueAfter } from '../../domain/day/patience';
import type { Cancellation } from '../../entities';
import type { InstructionRun } from './instruction-run';

function expectOfT2s({ tx, instruction }: InstructionRun, key: string, what: string, dueAt: Date): void {
  const { id: subject, counterparty: party, pool, kind, reference } = instruction;
  tx.tasks.expect({
    key,
    sender: T2S_BIC,
    party,
    pool,
    subject,
    what: `T2S's ${what} the ${kind} ${reference}`,
    dueAt,
  });
}

const soon = ({ tx }: InstructionRun): Date => dueAfter(tx.time.now, 't2sAnswer');

export function expectFirstAnswer(run: InstructionRun): void {
  expectOfT2s(run, `t2s-answer/${run.instruction.id}`, 'answer to', soon(run));
}

/** T2S has answered. What it has left open is due by the end of the settlement date. */
export function noteAnswer(run: InstructionRun): void {
  const { tx, instruction, terms } = run;
  const key = `t2s-settlement/${instruction.id}`;
  tx.tasks.stopExpecting(`t2s-answer/${instruction.id}`);
  if (instruction.status !== 'instructed') {
    tx.tasks.stopExpecting(key);
    return;
  }
  const endOfDate =
    terms.settlementDate === tx.time.businessDate
      ? tx.time.events['end-of-day'].at
      : usualTimeOf('end-of-day', terms.settlementDate);
  expectOfT2s(run, key, 'settlement of', endOfDate > soon(run) ? endOfDate : soon(run));
}

/** A request is pending for as long as it is with T2S. */
export function followCancellation(run: InstructionRun, { id, status }: Cancellation): void {
  const key = `t2s-cancellation/${id}`;
  if (status === 'pending') expectOfT2s(run, key, 'answer to the cancellation of', soon(run));
  else run.tx.tasks.stopExpecting(key);
}
