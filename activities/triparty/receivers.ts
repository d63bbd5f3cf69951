import { ECMS_BIC } from '../../domain/access/parties';
import { isPast } from '../../domain/day/business-time';
import { MESSAGE_RULES } from '../../domain/rules';
import { OPEN_DECREASE_STATUSES } from '../../domain/triparty/deal';
import { TripartyDecrease } from '../../entities';
import { idOf } from '../../entities/bulk';
import { type Decrease, readAllegement, readOutcome, writeResponse } from '../../messages/triparty/decrease';
import { changePools } from '../ledger/change-pools';
import { fileUnder, type Inbound, type Receiver, refuseUnknownSubject } from '../ledger/receiver';
import type { Transaction } from '../ledger/transaction';
import { DecreaseRun } from './decreases';
import { receiveReport } from './reports';

/** The agent holds a transaction that we have refused, and would wait for ever without an answer. */
async function denyForRefusedDeal(
  tx: Transaction,
  inbound: Inbound,
  allegement: Pick<Decrease, 'reference' | 'deal' | 'newAmount'>,
): Promise<void> {
  const agent = inbound.actor.party;
  const { reference, deal } = allegement;
  const { party } =
    (await tx.db.refusedLines.of(agent)).find((line) => line.reference === deal) ??
    refuseUnknownSubject(`No transaction has the id ${deal}`);
  const { ncb } = await tx.db.parties.findOneByOrFail({ bic: party });
  const id = idOf('TRI', await tx.db.session.nextArrival());
  const reasons = [
    { code: MESSAGE_RULES.knownSubject.code, text: 'The ECMS has refused the report of this transaction' },
  ];
  fileUnder(tx, inbound, id);
  tx.record({
    party,
    action: 'triparty-decrease.rejected',
    subject: id,
    details: { agent, reference, deal, reasons },
  });
  tx.send(
    { to: agent, ncb, subject: id },
    writeResponse(id, { ...allegement, ncb: ncb ?? ECMS_BIC, counterparty: party }, reasons),
  );
}

async function receiveAllegement(tx: Transaction, inbound: Inbound): Promise<void> {
  const { db, time } = tx;
  const agent = inbound.actor.party;
  const { reference, deal, newAmount } = readAllegement(inbound.document);
  if (!newAmount)
    refuseUnknownSubject('An allegement is a closure (TERM), or a decrease (PADJ) with its new amount');
  const known = await db.tripartyDeals.findOneBy({ agent, reference: deal });
  if (!known) return denyForRefusedDeal(tx, inbound, { reference, deal, newAmount });
  const { pool } = known;
  const { counterparty } = await db.pools.findOneByOrFail({ id: pool });
  const arrival = await db.session.nextArrival();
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
  if ((await db.tripartyDecreases.write([decrease], 'skip')) === 0) return;
  fileUnder(tx, inbound, decrease.id);
  tx.record({
    party: counterparty,
    action: 'triparty-decrease.received',
    subject: decrease.id,
    details: { agent, reference, deal },
  });
  tx.wake(decrease.process(), 'requested');
}

/** The agent may cancel at any time until it has carried the decrease out. Only its report on flows settles one. */
async function receiveOutcome(tx: Transaction, inbound: Inbound): Promise<void> {
  const agent = inbound.actor.party;
  const { id, reference, isCancelled } = readOutcome(inbound.document);
  const where = reference === undefined ? { agent, id } : { agent, reference };
  const { pool } =
    (await tx.db.tripartyDecreases.findOneBy(where)) ??
    refuseUnknownSubject(`No decrease has the id ${reference ?? id}`);
  if (!isCancelled) return;
  await changePools(tx, { key: `message/${inbound.inboxId}`, pools: [pool] }, async (ledger) => {
    const decrease = await tx.db.tripartyDecreases.findOneByOrFail(where);
    if (!OPEN_DECREASE_STATUSES.some((status) => status === decrease.status)) return;
    await (await DecreaseRun.open(ledger, decrease)).abandon('cancelled');
    await tx.db.tripartyDecreases.write([decrease], 'update');
    tx.wake(decrease.process(), 'agentReported');
  });
}

export const TRIPARTY_RECEIVERS: Receiver[] = [
  { family: 'colr.020', privilege: 'triparty:report', receive: receiveOutcome },
  { family: 'colr.021', privilege: 'triparty:report', receive: receiveAllegement },
  { family: 'colr.022', privilege: 'triparty:report', receive: receiveReport },
];
