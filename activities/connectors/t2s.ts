import { T2S_BIC } from '../../domain/access/parties';
import { required } from '../../domain/collections';
import { usualTimeOf } from '../../domain/day/events';
import { dueAfter } from '../../domain/day/patience';
import { directionOf } from '../../domain/securities/instruction';
import type { Cancellation, ExternalAccount, Instruction } from '../../entities';
import type { Message } from '../../messages/gateway/message';
import { familyOf } from '../../messages/gateway/profiles';
import { writeCancellationRequest } from '../../messages/securities/cancellation-request';
import { readCancellationStatus } from '../../messages/securities/cancellation-status';
import { type Confirmation, readConfirmation } from '../../messages/securities/confirmation';
import { writeInstruction } from '../../messages/securities/instruction';
import type { OtherSide, SettlementTerms } from '../../messages/securities/settlement-terms';
import { readStatusAdvice } from '../../messages/securities/status-advice';
import type { Transaction } from '../ledger/transaction';

// What is said to T2S about an instruction, what is heard from it, and by when it owes an answer.

const answerKey = ({ id }: Instruction): string => `t2s-answer/${id}`;
const settlementKey = ({ id }: Instruction): string => `t2s-settlement/${id}`;
const cancellationKey = ({ id }: Cancellation): string => `t2s-cancellation/${id}`;

const soon = ({ time }: Transaction): Date => dueAfter(time.now, 't2sAnswer');

function expect(
  tx: Transaction,
  instruction: Instruction,
  key: string,
  what: string,
  dueAt = soon(tx),
): void {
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

/** T2S takes only BICs. Nothing for a transfer, which it never hears of. */
export const otherSideAtT2s = ({
  counterparty,
  otherCsd,
  otherParty,
  otherAccount,
  matching,
}: Instruction): OtherSide | undefined =>
  otherCsd === null
    ? undefined
    : { otherCsd, otherParty: otherParty ?? counterparty, otherAccount, matching };

export function instructSettlement(
  tx: Transaction,
  instruction: Instruction,
  terms: SettlementTerms,
  account: ExternalAccount,
): void {
  const { id } = instruction;
  const draft = writeInstruction({
    ...terms,
    ...required(otherSideAtT2s(instruction), "The counterparty's CSD"),
    reference: id,
    account: account.id,
  });
  tx.send({ to: T2S_BIC, ncb: account.custodian ?? account.ncb, subject: id }, draft);
  expect(tx, instruction, answerKey(instruction), 'answer to');
}

export function askToCancel(tx: Transaction, instruction: Instruction, request: Cancellation): void {
  const { id, kind, ncb, externalAccount } = instruction;
  const draft = writeCancellationRequest(
    { reference: id, direction: directionOf(kind) },
    required(externalAccount, 'The external account'),
  );
  tx.send({ to: T2S_BIC, ncb, id: request.id, subject: id }, draft);
  expect(tx, instruction, cancellationKey(request), 'answer to the cancellation of');
}

export function stopExpectingCancellation(tx: Transaction, request: Cancellation): void {
  tx.tasks.stopExpecting(cancellationKey(request));
}

export const hasBeenInstructed = ({ db }: Transaction, { id }: Instruction): Promise<boolean> =>
  db.outbox.existsBy({ subject: id, recipient: T2S_BIC });

/** T2S has answered. What it has left open is due by the end of the settlement date. */
export function noteAnswer(
  tx: Transaction,
  instruction: Instruction,
  { settlementDate }: SettlementTerms,
): void {
  tx.tasks.stopExpecting(answerKey(instruction));
  if (instruction.status !== 'instructed') {
    tx.tasks.stopExpecting(settlementKey(instruction));
    return;
  }
  const { businessDate, events } = tx.time;
  const endOfDate =
    settlementDate === businessDate ? events['end-of-day'].at : usualTimeOf('end-of-day', settlementDate);
  expect(
    tx,
    instruction,
    settlementKey(instruction),
    'settlement of',
    endOfDate > soon(tx) ? endOfDate : soon(tx),
  );
}

export type StatusAdvice = ReturnType<typeof readStatusAdvice>;
export type CancellationAnswer = ReturnType<typeof readCancellationStatus>;

export type Heard =
  | { kind: 'status'; advice: StatusAdvice }
  | { kind: 'confirmation'; confirmation: Confirmation; messageId: string }
  | { kind: 'cancellation'; answer: CancellationAnswer };

export function hear({ header, document }: Message): Heard {
  switch (familyOf(header.type)) {
    case 'sese.024':
      return { kind: 'status', advice: readStatusAdvice(document) };
    case 'sese.025':
      return { kind: 'confirmation', confirmation: readConfirmation(document), messageId: header.id };
    case 'sese.027':
      return { kind: 'cancellation', answer: readCancellationStatus(document) };
    default:
      throw new Error(`T2S does not answer an instruction with ${header.type}`);
  }
}
