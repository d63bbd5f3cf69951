import { reasonFor, refusal, type Refusal, CANCELLATION_RULES as RULES } from '../../domain/rules';
import { directionOf, isFinal } from '../../domain/securities/instruction';
import { Cancellation, type Instruction } from '../../entities';
import {
  type CancellationStatus,
  writeCancellationStatus,
} from '../../messages/securities/cancellation-status';
import * as t2s from '../connectors/t2s';
import type { InstructionRun } from './instruction-run';

export const BY_THE_COUNTERPARTY = [{ code: 'CANI' }];

const OUTCOMES = { pending: undefined, cancelled: 'done', denied: 'refused', rejected: 'refused' } as const;

export async function answerCancellation(
  run: InstructionRun,
  request: Cancellation,
  processing: CancellationStatus,
): Promise<void> {
  const { reference, kind, ncb } = run.instruction;
  request.status = processing.status === 'rejected' ? 'denied' : processing.status;
  await run.tx.db.cancellations.update({ id: request.id }, { status: request.status });
  if (request.status !== 'pending') t2s.stopExpectingCancellation(run.tx, request);
  run.record(`cancellation.${request.status}`, { reasons: processing.reasons });

  const instruction = { reference, direction: directionOf(kind) };
  run.tx.send(
    {
      to: request.sender,
      ncb,
      subject: request.instruction,
      inReplyTo: request.messageId,
      outcome: OUTCOMES[processing.status],
    },
    writeCancellationStatus(
      { request: request.messageId ?? request.id, instruction, processing },
      request.release,
    ),
  );
}

function denied(why: Refusal): CancellationStatus {
  return { status: 'denied', reasons: [reasonFor(why)] };
}

function answerAfterTheEnd({ status, reference }: Instruction, request: Cancellation): CancellationStatus {
  if (status === 'cancelled' && request.status === 'pending') return { status, reasons: BY_THE_COUNTERPARTY };
  const rule = status === 'settled' ? RULES.notSettled : RULES.notEnded;
  return denied(refusal(rule, `Instruction ${reference} is already ${status}`));
}

async function passOnToT2s(run: InstructionRun, request: Cancellation): Promise<void> {
  t2s.askToCancel(run.tx, run.instruction, request);
  await answerCancellation(run, request, {
    status: 'pending',
    reasons: [{ code: 'CONF', text: 'T2S decides' }],
  });
}

/** Answers each open request: at once before T2S is instructed or after the end, and otherwise through T2S. */
export async function decideCancellations(run: InstructionRun): Promise<void> {
  const { instruction } = run;
  const requests = await run.tx.db.cancellations.listWhere(
    { instruction: instruction.id, status: ['requested', 'pending'] },
    'arrival',
  );
  for (const request of requests) {
    if (isFinal(instruction.status)) {
      await answerCancellation(run, request, answerAfterTheEnd(instruction, request));
    } else if (instruction.isEnforced() && request.sender !== instruction.ncb) {
      await answerCancellation(
        run,
        request,
        denied(refusal(RULES.notRealisation, 'The NCB is taking these securities for a debt')),
      );
    } else if (instruction.status !== 'instructed') {
      await answerCancellation(run, request, { status: 'cancelled', reasons: BY_THE_COUNTERPARTY });
      await run.abandon('cancelled', BY_THE_COUNTERPARTY);
    } else if (!requests.some(({ status }) => status === 'pending')) {
      await passOnToT2s(run, request);
    } else if (request.status === 'requested') {
      await answerCancellation(
        run,
        request,
        denied(refusal(RULES.firstRequest, 'An earlier request is with T2S')),
      );
    }
  }
}
