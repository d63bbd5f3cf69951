import type { EntityManager } from 'typeorm';
import { isInScope, type Actor } from '../../domain/access/scope';
import { isPast } from '../../domain/day/business-time';
import { ZERO } from '../../domain/money';
import type { InstructionRequest, Release } from '../../domain/securities/instruction';
import { Account, Cancellation, Instruction, Pool } from '../../entities';
import { idOf, insertMarkingRepeat, nextArrival, selectRows, writeRows } from '../../entities/bulk';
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
  const sql =
    "SELECT pool.* FROM account JOIN pool ON pool.id = account.pool WHERE account.id = $1 AND type = 'securities'";
  const [pool] = await selectRows(manager, Pool, sql, [id]);
  return pool && isInScope(actor, { bic: pool.counterparty, ncb: pool.ncb }) ? pool : undefined;
}

/** Any account of the counterparty's own makes a delivery a transfer, even one that cannot take it. */
async function classify(
  manager: EntityManager,
  request: InstructionRequest,
  source: Pool | undefined,
): Promise<Pick<Instruction, 'kind' | 'targetPool'>> {
  if (request.direction === 'receive') return { kind: 'mobilisation', targetPool: null };
  const target =
    source &&
    request.otherAccount !== null &&
    (await manager.findOneBy(Account, { id: request.otherAccount }));
  const isOwn =
    target && (await manager.existsBy(Pool, { id: target.pool, counterparty: source.counterparty }));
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
  enforcement: Partial<Pick<Instruction, 'isRealisation' | 'externalAccount' | 'relocatedDebt'>> = {},
): Promise<Instruction> {
  const { manager } = tx;
  const { actor, messageId, release } = requester;
  const [pool, arrival] = await Promise.all([
    poolOfAccount(manager, actor, request.account),
    nextArrival(manager),
  ]);
  const { kind, targetPool } = await classify(manager, request, pool);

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
    { isRealisation: false, externalAccount: null, relocatedDebt: null },
    enforcement,
  );
  await insertMarkingRepeat(manager, Instruction, instruction);

  const details = { kind, reference: request.reference, sender: actor.party, messageId };
  tx.record({
    party: instruction.counterparty,
    action: 'instruction.received',
    subject: instruction.id,
    details,
  });
  tx.wake({ ...instruction.process(), isNew: true });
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
