import { T2S_BIC } from '../../domain/access/parties';
import { required } from '../../domain/collections';
import type { Message } from '../../messages/gateway/message';
import { familyOf } from '../../messages/gateway/profiles';
import { readCancellationStatus } from '../../messages/securities/cancellation-status';
import { writeInstruction } from '../../messages/securities/instruction';
import { readStatusAdvice } from '../../messages/securities/status-advice';
import { takeUnread } from '../ledger/receiver';
import { answerCancellation, BY_THE_COUNTERPARTY } from './cancellations';
import { applyConfirmation } from './confirmations';
import { expectFirstAnswer, noteAnswer } from './expected-answers';
import type { InstructionRun } from './instruction-run';
import { takeWhatIsOwed } from './owed-securities';

export async function sendToT2s(run: InstructionRun): Promise<void> {
  const { id, counterparty, otherCsd, otherParty, otherAccount, externalAccount } = run.instruction;
  const account = await run.tx.db.externalAccounts.getWhere({
    id: required(externalAccount, 'The external account'),
  });
  const draft = writeInstruction({
    ...run.terms,
    reference: id,
    account: account.id,
    otherCsd: required(otherCsd, "The counterparty's CSD"),
    otherParty: otherParty ?? run.instruction.otherPartyAlias ?? counterparty,
    otherAccount,
  });
  run.tx.send({ to: T2S_BIC, ncb: account.custodian ?? account.ncb, subject: id }, draft);
  run.become('instructed');
  expectFirstAnswer(run);
}

async function applyStatusAdvice(run: InstructionRun, { document }: Message): Promise<void> {
  // A status that its confirmation has overtaken is out of date.
  if (run.instruction.status !== 'instructed') return;
  const { processing, matching, settlement } = readStatusAdvice(document);
  if (processing && processing.status !== 'accepted')
    return run.abandon(processing.status, processing.reasons);
  if (!matching && !settlement) return;

  run.instruction.reasons = [...(matching?.reasons ?? []), ...(settlement?.reasons ?? [])];
  run.record('instruction.status-relayed', { matching, settlement });
  run.advise({ matching, settlement });
}

async function applyCancellationStatus(run: InstructionRun, { document }: Message): Promise<void> {
  const { request: id, processing } = readCancellationStatus(document);
  const request = await run.tx.db.cancellations.findOneBy({ id, status: 'pending' });
  if (!request || !processing || processing.status === 'pending' || run.instruction.status !== 'instructed')
    return;
  await answerCancellation(run, request, processing);
  if (processing.status === 'cancelled') await run.abandon('cancelled', BY_THE_COUNTERPARTY);
}

const APPLY: Partial<Record<string, (run: InstructionRun, message: Message) => Promise<void>>> = {
  'sese.024': applyStatusAdvice,
  'sese.025': applyConfirmation,
  'sese.027': applyCancellationStatus,
};

export async function applyMessagesOfT2s(run: InstructionRun): Promise<void> {
  const wasAtT2s = run.instruction.status === 'instructed';
  const messages = await takeUnread(run.tx, run.instruction.id);
  for (const message of messages) {
    const { type } = message.header;
    await required(APPLY[familyOf(type)], `A reader of ${type}`)(run, message);
  }
  if (wasAtT2s && messages.length > 0) noteAnswer(run);
  const { kind, status } = run.instruction;
  if (kind === 'demobilisation' && wasAtT2s && status !== 'instructed') await takeWhatIsOwed(run);
}
