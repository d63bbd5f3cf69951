import { isInScope } from '../../domain/access/scope';
import { CANCELLATION_RULES, reasonFor, refusal } from '../../domain/rules';
import { directionOf } from '../../domain/securities/instruction';
import type { Instruction } from '../../entities';
import { NO_REFERENCE } from '../../messages/gateway/fault-report';
import {
  type CancellationRequest,
  readCancellationRequest,
} from '../../messages/securities/cancellation-request';
import {
  readCancellationStatus,
  writeCancellationStatus,
} from '../../messages/securities/cancellation-status';
import { readConfirmation } from '../../messages/securities/confirmation';
import { readInstruction } from '../../messages/securities/instruction';
import { releaseOf } from '../../messages/securities/releases';
import { readStatusAdvice } from '../../messages/securities/status-advice';
import {
  fileUnder,
  type Inbound,
  leaveUnread,
  type Receiver,
  refuseUnknownSubject,
} from '../ledger/receiver';
import type { Transaction } from '../ledger/transaction';
import { receiveRelocation } from './relocation';
import { poolOfAccount, requestCancellation, type Requester, requestInstruction } from './requests';

const requesterOf = ({ actor, header }: Inbound): Requester => ({
  actor,
  messageId: header.id,
  release: releaseOf(header.type),
});

async function receiveInstruction(tx: Transaction, inbound: Inbound): Promise<void> {
  const { id } = await requestInstruction(
    tx,
    requesterOf(inbound),
    readInstruction(inbound.document, inbound.actor.party),
  );
  fileUnder(tx, inbound, id);
}

/** Returns the instruction, or in words why there is none. */
async function instructionToCancel(
  { db }: Transaction,
  { actor }: Inbound,
  request: CancellationRequest,
): Promise<Instruction | string> {
  const { reference, servicerReference, direction, account } = request;
  if (reference === null) return 'The request names no settlement instruction (SctiesSttlmTxId)';
  const counterparty = (await poolOfAccount(db, actor, account))?.counterparty ?? actor.party;
  const named =
    reference === NO_REFERENCE && servicerReference !== null
      ? { id: servicerReference }
      : { reference, repeatsReference: false };
  const instruction = await db.instructions.findOneBy({ counterparty, ...named });
  if (!instruction || !isInScope(actor, { bic: counterparty, ncb: instruction.ncb })) {
    return `The sender has no instruction with TxId ${reference}`;
  }
  if (
    servicerReference !== null &&
    servicerReference !== instruction.id &&
    /^SEC\d{10}$/.test(servicerReference)
  )
    return `Instruction ${reference} is not ${servicerReference}`;
  if (account !== null && account !== instruction.account)
    return `Instruction ${reference} is not on account ${account}`;
  if (direction !== null && direction !== directionOf(instruction.kind)) {
    return `Instruction ${reference} moves securities in the other direction`;
  }
  return instruction;
}

async function receiveCancellationRequest(tx: Transaction, inbound: Inbound): Promise<void> {
  const { actor, header, document } = inbound;
  const request = readCancellationRequest(document);
  const found = await instructionToCancel(tx, inbound, request);
  if (typeof found !== 'string') {
    fileUnder(tx, inbound, found.id);
    return requestCancellation(tx, requesterOf(inbound), found);
  }

  const reasons = [reasonFor(refusal(CANCELLATION_RULES.knownInstruction, found))];
  const { reference, direction } = request;
  const instruction = reference !== null && direction !== null ? { reference, direction } : undefined;
  const advice = { request: header.id, instruction, processing: { status: 'rejected', reasons } as const };
  tx.record({
    party: actor.party,
    action: 'cancellation.rejected',
    subject: header.id,
    details: { reasons },
  });
  tx.send(
    { to: actor.party, ncb: actor.ncb, inReplyTo: header.id, outcome: 'refused' },
    writeCancellationStatus(advice, releaseOf(header.type)),
  );
}

async function passToWorkflow(tx: Transaction, inbound: Inbound, id: string): Promise<void> {
  const instruction = await tx.db.instructions.firstWhere({ id });
  if (!instruction) refuseUnknownSubject(`No instruction has the TxId ${id}`);
  leaveUnread(tx, inbound, id);
  tx.wake(instruction.process(), 't2sAnswered', { type: inbound.header.type, messageId: inbound.header.id });
}

async function receiveCancellationStatus(tx: Transaction, inbound: Inbound): Promise<void> {
  const { request } = readCancellationStatus(inbound.document);
  const cancellation = await tx.db.cancellations.findOneBy({ id: request });
  if (!cancellation) refuseUnknownSubject(`No cancellation request has the id ${request}`);
  await passToWorkflow(tx, inbound, cancellation.instruction);
}

export const SECURITIES_RECEIVERS: Receiver[] = [
  { family: 'sese.023', privilege: 'securities:instruct', onlyStores: true, receive: receiveInstruction },
  { family: 'sese.020', privilege: 'securities:instruct', receive: receiveCancellationRequest },
  {
    family: 'sese.024',
    privilege: 't2s:report',
    onlyStores: true,
    receive: (tx, inbound) => passToWorkflow(tx, inbound, readStatusAdvice(inbound.document).reference),
  },
  {
    family: 'sese.025',
    privilege: 't2s:report',
    onlyStores: true,
    receive: (tx, inbound) => passToWorkflow(tx, inbound, readConfirmation(inbound.document).reference),
  },
  { family: 'camt.998', privilege: 't2s:report', receive: receiveRelocation },
  { family: 'sese.027', privilege: 't2s:report', receive: receiveCancellationStatus },
];
