import { required } from '../../domain/collections';
import * as t2s from '../connectors/t2s';
import { takeUnread } from '../ledger/receiver';
import { answerCancellation, BY_THE_COUNTERPARTY } from './cancellations';
import { applyConfirmation } from './confirmations';
import type { InstructionRun } from './instruction-run';
import { takeWhatIsOwed } from './owed-securities';

export async function sendToT2s(run: InstructionRun): Promise<void> {
  const { tx, instruction, terms } = run;
  const account = await tx.db.externalAccounts.getWhere({
    id: required(instruction.externalAccount, 'The external account'),
  });
  t2s.instructSettlement(tx, instruction, terms, account);
  run.become('instructed');
}

async function applyStatusAdvice(
  run: InstructionRun,
  { processing: stated, t2sReference, ...others }: t2s.StatusAdvice,
): Promise<void> {
  // A status that its confirmation has overtaken is out of date.
  if (run.instruction.status !== 'instructed') return;
  run.instruction.t2sReference ??= t2sReference ?? null;
  if (stated?.status === 'rejected' || stated?.status === 'cancelled')
    return run.abandon(stated.status, stated.reasons);

  const [processing, settlement] = [stated?.status === 'accepted' ? undefined : stated, others.settlement];
  // T2S gives no reason, and the only one that it can have is that the other side's instruction is missing.
  const isUnexplained = others.matching?.status === 'unmatched' && others.matching.reasons.length === 0;
  const matching = isUnexplained
    ? { status: 'unmatched' as const, reasons: [{ code: 'CMIS' }] }
    : others.matching;
  if (!processing && !matching && !settlement) return;
  run.instruction.reasons = [processing, matching, settlement].flatMap((each) => each?.reasons ?? []);
  run.record('instruction.status-relayed', { processing, matching, settlement });
  run.advise({ processing, matching, settlement });
}

async function applyCancellationStatus(
  run: InstructionRun,
  { request: id, processing }: t2s.CancellationAnswer,
): Promise<void> {
  const request = await run.tx.db.cancellations.findOneBy({ id, status: 'pending' });
  if (!request || !processing || processing.status === 'pending' || run.instruction.status !== 'instructed')
    return;
  await answerCancellation(run, request, processing);
  if (processing.status === 'cancelled') await run.abandon('cancelled', BY_THE_COUNTERPARTY);
}

function apply(run: InstructionRun, heard: t2s.Heard): Promise<void> {
  switch (heard.kind) {
    case 'status':
      return applyStatusAdvice(run, heard.advice);
    case 'confirmation':
      return applyConfirmation(run, heard.confirmation, heard.messageId);
    case 'cancellation':
      return applyCancellationStatus(run, heard.answer);
  }
}

export async function applyMessagesOfT2s(run: InstructionRun): Promise<void> {
  const wasAtT2s = run.instruction.status === 'instructed';
  const messages = await takeUnread(run.tx, run.instruction.id);
  for (const message of messages) await apply(run, t2s.hear(message));
  if (wasAtT2s && messages.length > 0) t2s.noteAnswer(run.tx, run.instruction, run.terms);
  const { kind, status } = run.instruction;
  if (kind === 'demobilisation' && wasAtT2s && status !== 'instructed') await takeWhatIsOwed(run);
}
