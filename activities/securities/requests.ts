import type { EntityManager } from 'typeorm';
import { isInScope, type Actor } from '../../domain/access/scope';
import type { InstructionKind, InstructionRequest, Release } from '../../domain/securities/instruction';
import { Account, Cancellation, Instruction, Pool } from '../../entities';
import { nextArrival, writeRows } from '../../entities/bulk';
import { newMessageId } from '../../messages/gateway/message';
import type { Transaction } from '../transaction';

/** Who asks, and how to answer. A request by the JSON API has no message. */
export interface Requester {
  actor: Actor;
  messageId: string | null;
  release: Release;
}

/** The pool of a securities account that the user may instruct. Any other account does not exist for it. */
export async function poolOfAccount(
  manager: EntityManager,
  actor: Actor,
  id: string | null,
): Promise<Pool | undefined> {
  const account = id === null ? null : await manager.findOneBy(Account, { id, type: 'securities' });
  const pool = account && (await manager.findOneByOrFail(Pool, { id: account.pool }));
  return pool && isInScope(actor, { bic: pool.counterparty, ncb: pool.ncb }) ? pool : undefined;
}

async function targetOfTransfer(
  manager: EntityManager,
  actor: Actor,
  request: InstructionRequest,
  source: Pool,
): Promise<Pool | undefined> {
  if (request.direction !== 'deliver' || request.otherAccount === request.account) return undefined;
  const target = await poolOfAccount(manager, actor, request.otherAccount);
  return target?.counterparty === source.counterparty ? target : undefined;
}

/** Stores an instruction as asked for, and starts its workflow, which checks it. */
export async function requestInstruction(
  tx: Transaction,
  requester: Requester,
  request: InstructionRequest,
): Promise<Instruction> {
  const { manager } = tx;
  const { actor, messageId, release } = requester;
  const { direction, ...terms } = request;
  const pool = await poolOfAccount(manager, actor, request.account);
  const target = pool && (await targetOfTransfer(manager, actor, request, pool));
  const kind: InstructionKind =
    direction === 'receive' ? 'mobilisation' : target ? 'transfer' : 'demobilisation';
  const arrival = await nextArrival(manager);

  const instruction = manager.create(Instruction, {
    id: `SEC${String(arrival).padStart(10, '0')}`,
    arrival,
    kind,
    counterparty: pool?.counterparty ?? actor.party,
    ncb: pool?.ncb ?? actor.ncb,
    repeatsReference: false,
    sender: actor.party,
    messageId,
    release,
    receivedAt: tx.time.now,
    pool: pool?.id ?? null,
    targetPool: target?.id ?? null,
    status: 'received',
    reasons: [],
    turn: 0,
  });
  Object.assign(instruction, terms);
  // The unique index decides which of two concurrent instructions owns a reference.
  if ((await writeRows(manager, Instruction, [instruction], 'skip')) === 0) {
    instruction.repeatsReference = true;
    await writeRows(manager, Instruction, [instruction]);
  }

  const details = { kind, reference: request.reference, sender: actor.party, messageId };
  tx.record({
    party: instruction.counterparty,
    action: 'instruction.received',
    subject: instruction.id,
    details,
  });
  tx.wake(instruction.process());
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
  await writeRows(tx.manager, Cancellation, [{ ...request, status: 'requested' }]);
  const details = { sender: actor.party, messageId };
  tx.record({
    party: instruction.counterparty,
    action: 'cancellation.requested',
    subject: instruction.id,
    details,
  });
  tx.wake(instruction.process());
}
