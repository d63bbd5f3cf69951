import { type Actor, isInScope } from '../../domain/access/scope';
import { isPast } from '../../domain/day/business-time';
import { ZERO } from '../../domain/money';
import type { InstructionRequest, Release } from '../../domain/securities/instruction';
import { Instruction, type Pool } from '../../entities';
import { idOf } from '../../entities/bulk';
import type { Repositories } from '../../entities/repositories';
import { newMessageId } from '../../messages/gateway/message';
import type { Transaction } from '../ledger/transaction';

/** Who asks, and how to answer. A request by the JSON API has no message. */
export interface Requester {
  actor: Actor;
  messageId: string | null;
  release: Release;
}

/** The pool of a securities account that the user may instruct. Any other account does not exist for it. */
export async function poolOfAccount(
  db: Repositories,
  actor: Actor,
  id: string | null,
): Promise<Pool | undefined> {
  const pool = await db.instructions.poolOfSecuritiesAccount(id);
  return pool && isInScope(actor, { bic: pool.counterparty, ncb: pool.ncb }) ? pool : undefined;
}

/** Any account of the counterparty's own makes a delivery a transfer, even one that cannot take it. */
async function classify(
  db: Repositories,
  request: InstructionRequest,
  source: Pool | undefined,
): Promise<Pick<Instruction, 'kind' | 'targetPool'>> {
  if (request.direction === 'receive') return { kind: 'mobilisation', targetPool: null };
  const target =
    source && request.otherAccount !== null && (await db.accounts.findOneBy({ id: request.otherAccount }));
  const isOwn = target && (await db.pools.existsBy({ id: target.pool, counterparty: source.counterparty }));
  if (!isOwn) return { kind: 'demobilisation', targetPool: null };
  return {
    kind: 'transfer',
    targetPool: target.type === 'securities' && target.id !== request.account ? target.pool : null,
  };
}

/** Stores an instruction as asked for, and starts its workflow, which checks it. */
export async function requestInstruction(
  tx: Transaction,
  requester: Requester,
  request: InstructionRequest,
  particulars: Partial<
    Pick<Instruction, 'isRealisation' | 'externalAccount' | 'relocatedDebt' | 'batch'>
  > = {},
): Promise<Instruction> {
  const { db } = tx;
  const { actor, messageId, release } = requester;
  const [pool, arrival] = await Promise.all([
    poolOfAccount(db, actor, request.account),
    db.session.nextArrival(),
  ]);
  const { kind, targetPool } = await classify(db, request, pool);

  const instruction = Object.assign(new Instruction(), {
    id: idOf('SEC', arrival),
    arrival,
    kind,
    counterparty: pool?.counterparty ?? actor.party,
    ncb: pool?.ncb ?? actor.ncb,
    sender: actor.party,
    messageId,
    release,
    receivedAt: tx.time.now,
    receivedOn: tx.time.businessDate,
    afterCutOff: isPast(tx.time, 'securities-cut-off'),
    pool: pool?.id ?? null,
    targetPool,
    status: 'received',
    settledQuantity: ZERO,
    reasons: [],
    turn: 0,
  });
  Object.assign(
    instruction,
    request,
    { isRealisation: false, externalAccount: null, relocatedDebt: null, t2sReference: null, batch: null },
    { matching: request.matching ?? null, follows: request.follows ?? null },
    particulars,
  );
  await db.instructions.insertMarkingRepeat(instruction);

  const details = { kind, reference: request.reference, sender: actor.party, messageId };
  tx.record({
    party: instruction.counterparty,
    action: 'instruction.received',
    subject: instruction.id,
    details,
  });
  tx.wake({ ...instruction.process(), isNew: true }, 'requested');
  return instruction;
}

/** Stores a cancellation request for the instruction's workflow to decide. */
export async function requestCancellation(
  tx: Transaction,
  requester: Requester,
  instruction: Instruction,
): Promise<void> {
  const { actor, messageId, release } = requester;
  const request = {
    id: newMessageId(),
    instruction: instruction.id,
    sender: actor.party,
    messageId,
    release,
  };
  await tx.db.cancellations.write([{ ...request, status: 'requested' }]);
  const details = { sender: actor.party, messageId };
  tx.record({
    party: instruction.counterparty,
    action: 'cancellation.requested',
    subject: instruction.id,
    details,
  });
  tx.wake(instruction.process(), 'cancellationRequested');
}
