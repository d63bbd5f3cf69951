import { isPast } from '../../domain/day/business-time';
import { OPEN_DECREASE_STATUSES } from '../../domain/triparty/deal';
import { Pool, TripartyDeal, TripartyDecrease } from '../../entities';
import { idOf, nextArrival, writeRows } from '../../entities/bulk';
import { readAllegement, readOutcome } from '../../messages/triparty/decrease';
import { fileUnder, refuseUnknownSubject, type Inbound, type Receiver } from '../gateway/receiver';
import { changePools } from '../pools/change-pools';
import type { Transaction } from '../transaction';
import { DecreaseRun } from './decreases';
import { receiveReport } from './reports';

async function receiveAllegement(tx: Transaction, inbound: Inbound): Promise<void> {
  const { manager, time } = tx;
  const agent = inbound.actor.party;
  const { reference, deal, newAmount } = readAllegement(inbound.document);
  const { pool } =
    (await manager.findOneBy(TripartyDeal, { agent, reference: deal })) ??
    refuseUnknownSubject(`No transaction has the id ${deal}`);
  if (!newAmount)
    refuseUnknownSubject('An allegement is a closure (TERM), or a decrease (PADJ) with its new amount');
  const { counterparty } = await manager.findOneByOrFail(Pool, { id: pool });
  const arrival = await nextArrival(manager);
  const decrease = Object.assign(new TripartyDecrease(), {
    id: idOf('TRI', arrival),
    ...{ arrival, agent, reference, deal, pool, counterparty, newAmount },
    receivedAt: time.now,
    afterCutOff: isPast(time, 'securities-cut-off'),
    status: 'received',
    reasons: [],
    turn: 0,
  });
  // An allegement that the agent repeats under a new BizMsgIdr is the same one.
  if ((await writeRows(manager, TripartyDecrease, [decrease], 'skip')) === 0) return;
  fileUnder(tx, inbound, decrease.id);
  tx.record({
    party: counterparty,
    action: 'triparty-decrease.received',
    subject: decrease.id,
    details: { agent, reference, deal },
  });
  tx.wake(decrease.process());
}

/** The agent may cancel at any time until it has carried the decrease out. Only its report on flows settles one. */
async function receiveOutcome(tx: Transaction, inbound: Inbound): Promise<void> {
  const agent = inbound.actor.party;
  const { id, reference, isCancelled } = readOutcome(inbound.document);
  const where = reference === undefined ? { agent, id } : { agent, reference };
  const { pool } =
    (await tx.manager.findOneBy(TripartyDecrease, where)) ??
    refuseUnknownSubject(`No decrease has the id ${reference ?? id}`);
  if (!isCancelled) return;
  await changePools(tx, { key: `message/${inbound.inboxId}`, pools: [pool] }, async (ledger) => {
    const decrease = await tx.manager.findOneByOrFail(TripartyDecrease, where);
    if (!OPEN_DECREASE_STATUSES.some((status) => status === decrease.status)) return;
    await (await DecreaseRun.open(ledger, decrease)).abandon('cancelled');
    await writeRows(tx.manager, TripartyDecrease, [decrease], 'update');
    tx.wake(decrease.process());
  });
}

export const TRIPARTY_RECEIVERS: Receiver[] = [
  { family: 'colr.020', privilege: 'triparty:report', receive: receiveOutcome },
  { family: 'colr.021', privilege: 'triparty:report', receive: receiveAllegement },
  { family: 'colr.022', privilege: 'triparty:report', receive: receiveReport },
];
