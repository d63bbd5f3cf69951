import { T2S_BIC } from '../../domain/access/parties';
import { required } from '../../domain/collections';
import { directionOf } from '../../domain/securities/instruction';
import { Cancellation, ExternalAccount } from '../../entities';
import { familyOf } from '../../messages/gateway/profiles';
import { readCancellationStatus } from '../../messages/securities/cancellation-status';
import { readConfirmation, type Confirmation } from '../../messages/securities/confirmation';
import { writeInstruction } from '../../messages/securities/instruction';
import { readStatusAdvice } from '../../messages/securities/status-advice';
import type { XmlElement } from '../../messages/xml/element';
import { takeWhatIsOwed } from '../corporate-actions/deliveries';
import { takeUnread } from '../gateway/receiver';
import { answerCancellation, BY_THE_COUNTERPARTY } from './cancellations';
import type { InstructionRun } from './instruction-run';
import { getRow } from '../../entities/bulk';

export async function sendToT2s(run: InstructionRun): Promise<void> {
  const { id, counterparty, otherCsd, otherParty, otherAccount, externalAccount } = run.instruction;
  const account = await getRow(run.tx.manager, ExternalAccount, {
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
}

async function applyStatusAdvice(run: InstructionRun, document: XmlElement): Promise<void> {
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

function disagreement({ instruction }: InstructionRun, confirmation: Confirmation): string | undefined {
  if (instruction.status !== 'instructed') return `the instruction is ${instruction.status}`;
  const agrees =
    confirmation.direction === directionOf(instruction.kind) &&
    confirmation.isin === instruction.isin &&
    confirmation.quantity?.toFixed() === instruction.quantity?.toFixed() &&
    (confirmation.account ?? instruction.externalAccount) === instruction.externalAccount;
  return agrees ? undefined : 'its direction, ISIN, quantity or account is not the instructed one';
}

async function applyConfirmation(run: InstructionRun, document: XmlElement): Promise<void> {
  const { id, counterparty, kind, status } = run.instruction;
  if (status === 'settled') return;
  const confirmation = readConfirmation(document);
  const problem = disagreement(run, confirmation);
  if (problem) {
    const text = `T2S has confirmed ${id}, but ${problem}. Nothing was booked.`;
    run.tx.alert({ counterparty, kind: 'confirmation-mismatch', subject: id, text });
    run.record('instruction.confirmation-not-booked', { text });
    return;
  }
  const moves =
    kind === 'mobilisation'
      ? [run.move('incoming', 'expected'), run.move('custody', 'available')]
      : [run.move('leaving', 'custody')];
  await run.settle(confirmation.settledOn ?? run.tx.time.businessDate, ...moves);
}

async function applyCancellationStatus(run: InstructionRun, document: XmlElement): Promise<void> {
  const { request: id, processing } = readCancellationStatus(document);
  const request = await run.tx.manager.findOneBy(Cancellation, { id, status: 'pending' });
  if (!request || !processing || processing.status === 'pending' || run.instruction.status !== 'instructed')
    return;
  await answerCancellation(run, request, processing);
  if (processing.status === 'cancelled') await run.abandon('cancelled', BY_THE_COUNTERPARTY);
}

const APPLY: Partial<Record<string, (run: InstructionRun, document: XmlElement) => Promise<void>>> = {
  'sese.024': applyStatusAdvice,
  'sese.025': applyConfirmation,
  'sese.027': applyCancellationStatus,
};

export async function applyMessagesOfT2s(run: InstructionRun): Promise<void> {
  const wasAtT2s = run.instruction.status === 'instructed';
  for (const { header, document } of await takeUnread(run.tx, run.instruction.id)) {
    await required(APPLY[familyOf(header.type)], `A reader of ${header.type}`)(run, document);
  }
  const { kind, status } = run.instruction;
  if (kind === 'demobilisation' && wasAtT2s && status !== 'instructed') await takeWhatIsOwed(run);
}
