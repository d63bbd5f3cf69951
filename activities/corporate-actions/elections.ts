import { In } from 'typeorm';
import type { Actor } from '../../domain/access/scope';
import { required } from '../../domain/collections';
import { checkChoice } from '../../domain/corporate-actions/election-checks';
import { BLOCKING_STATUSES, isUnsent, OPEN_ELECTION_STATUSES } from '../../domain/corporate-actions/event';
import { Decimal, sum, ZERO } from '../../domain/money';
import { ELECTION_RULES as RULES, refusal, type Refusal } from '../../domain/rules';
import type { CorporateEvent, Election, EventHolder, Position } from '../../entities';
import { idOf } from '../../entities/bulk';
import type { ElectionRequest } from '../../messages/corporate-actions/elections';
import { type Answer, writeAnswer } from '../../messages/corporate-actions/statuses';
import { newMessageId } from '../../messages/gateway/message';
import { noteAnswerOfCsd, passOnCancellation } from '../connectors/csd';
import { planMoves } from '../custody/positions';
import { ALREADY_DONE, changePools } from '../ledger/change-pools';
import type { Ledger } from '../ledger/ledger';
import type { Transaction } from '../ledger/transaction';
import { poolOfAccount } from '../securities/requests';
import { moveOf, tellElector, unblock } from './blocking';
import { checkBlock, checkIsOpen, lackOfCover, leavePool, needsCover, sendToCsd } from './election-gate';

// An election is a short change to one position, so it is applied as it arrives. The event's workflow takes it from there.

/** What is available and, after the record date, also entitled and not yet elected. */
async function electable(
  { db }: Transaction,
  event: CorporateEvent,
  { account, externalAccount, available }: Position,
): Promise<Decimal> {
  if (event.status !== 'entitled') return available;
  const where = { event: event.id, account, externalAccount };
  const elected = await db.elections.findBy({
    ...where,
    status: In([...OPEN_ELECTION_STATUSES, 'executed']),
  });
  const entitled = (await db.entitlements.findOneBy(where))?.quantity ?? ZERO;
  return Decimal.min(available, entitled.minus(sum(elected.map(({ quantity }) => quantity))));
}

type Ids = Pick<Election, 'sender' | 'reference'>;

async function place(
  ledger: Ledger,
  event: CorporateEvent,
  { pool, counterparty }: EventHolder,
  ids: Ids & { id: string },
  request: ElectionRequest,
): Promise<Election | Refusal[]> {
  const { tx } = ledger;
  const { account, option } = request;
  const position = await tx.db.positions.findOne({
    where: { account, isin: event.isin },
    order: { available: 'DESC' },
  });
  const most = position ? await electable(tx, event, position) : ZERO;
  const quantity = request.quantity ?? most;
  const refusals = [...checkIsOpen(tx, event, option), ...checkChoice(event, request, quantity)];
  if (!quantity.gt(0) || quantity.gt(most))
    refusals.push(refusal(RULES.held, `${quantity.toFixed()} is elected, and ${most.toFixed()} can be`));
  refusals.push(...(await checkBlock(tx, counterparty, ids.sender)));
  if (!position || refusals.length > 0) return refusals;

  const { externalAccount } = position;
  const leaves = await needsCover(ledger, event, { pool, option, quantity });
  const election: Election = {
    ...{ ...ids, event: event.id, singleReference: request.singleReference ?? ids.reference },
    ...{
      counterparty,
      pool,
      account,
      externalAccount,
      option,
      quantity,
      hasLeftPool: false,
      version: event.version,
      particulars: request.particulars ? JSON.stringify(request.particulars) : null,
      messageType: request.messageType ?? null,
    },
    ...{ status: leaves ? 'awaiting-cover' : 'sent', reasons: [], cancelReference: null, cancelId: null },
  };
  if (leaves) {
    const without = await planMoves(ledger, [moveOf(event, election, 'available', 'leaving')]);
    const { marginCall } = ledger.figuresAfter(pool, without);
    if (marginCall.gt(0)) return [lackOfCover(pool, marginCall)];
  }
  ledger.post(await planMoves(ledger, [moveOf(event, election, 'available', 'reserved')]));
  await tx.db.elections.write([election]);
  if (leaves) await leavePool(ledger, event, election);
  else sendToCsd(ledger, event, election, request);
  if (event.kind === 'action') tx.wake(event.process(), 'electionChanged');
  return election;
}

export async function elect(
  tx: Transaction,
  actor: Actor,
  reference: string,
  kind: CorporateEvent['kind'],
  request: ElectionRequest,
): Promise<Election | Refusal[]> {
  const { db } = tx;
  const named = (await db.corporateEvents.findBy({ reference: request.event, kind })).map(({ id }) => id);
  const holder =
    (await poolOfAccount(db, actor, request.account)) &&
    (await db.eventHolders.findOneBy({ event: In(named), account: request.account }));
  if (!holder)
    return [
      refusal(
        RULES.known,
        `The sender has no account ${request.account} that has been told of ${request.event}`,
      ),
    ];
  const event = required(await tx.db.corporateEvents.lock({ id: holder.event }), 'The event');
  const id = idOf('ELE', await db.session.nextArrival());
  const outcome = await changePools(tx, { key: `election/${id}`, pools: [holder.pool] }, (ledger) =>
    place(ledger, event, holder, { id, sender: actor.party, reference }, request),
  );
  return outcome === ALREADY_DONE ? [] : outcome;
}

/** The election as it stands once its event is locked. */
async function lockElection(tx: Transaction, { id, event }: Election): Promise<[CorporateEvent, Election]> {
  return [
    required(await tx.db.corporateEvents.lock({ id: event }), 'The event'),
    await tx.db.elections.findOneByOrFail({ id }),
  ];
}

/** False if it has ended meanwhile. */
async function cancelUnsent(
  ledger: Ledger,
  event: CorporateEvent,
  { id }: Election,
  cancelReference: string,
): Promise<boolean> {
  const { tx } = ledger;
  const election = await tx.db.elections.findOneByOrFail({ id });
  if (!isUnsent(election.status)) return false;
  await unblock(ledger, event, [election], 'cancelled');
  const { reference, messageType: requestType } = election;
  const reasons = [{ code: 'CANI', text: 'Cancelled before the CSD was told' }];
  tellElector(
    tx,
    election,
    reference,
    writeAnswer(event, { to: 'election', id: reference, isAccepted: false, reasons, requestType }),
    'refused',
  );
  const granted = writeAnswer(event, {
    to: 'cancellation',
    id: cancelReference,
    isAccepted: true,
    reasons: [],
    requestType,
  });
  tellElector(tx, election, cancelReference, granted, 'done');
  return true;
}

export async function askToCancel(
  tx: Transaction,
  found: Election,
  cancelReference: string,
): Promise<Refusal[]> {
  const [event, election] = await lockElection(tx, found);
  if (isUnsent(election.status)) {
    const step = { key: `election/${election.id}/cancellation`, pools: [election.pool] };
    const isCancelled = await changePools(tx, step, (ledger) =>
      cancelUnsent(ledger, event, election, cancelReference),
    );
    return isCancelled === true ? [] : [refusal(RULES.open, 'The election has ended')];
  }
  const refusals = [...checkIsOpen(tx, event, election.option)];
  if (election.status !== 'sent' && election.status !== 'accepted')
    refusals.push(refusal(RULES.open, `The election is ${election.status}`));
  if (refusals.length > 0) return refusals;
  const { id, counterparty } = election;
  const cancelId = newMessageId();
  await tx.db.elections.update(
    { id, status: election.status },
    { status: 'cancelling', cancelReference, cancelId },
  );
  passOnCancellation(tx, event, election, cancelId);
  tx.record({ party: counterparty, action: 'election.cancelling', subject: id });
  return [];
}

export async function applyAnswerOfCsd(
  tx: Transaction,
  found: Election,
  answer: Answer,
  key: string,
): Promise<void> {
  const [event, election] = await lockElection(tx, found);
  const { to, isAccepted, reasons } = answer;
  const isOpen = BLOCKING_STATUSES.some((status) => status === election.status);
  if (!isOpen || (to === 'cancellation' && election.status !== 'cancelling')) return;
  const id = to === 'election' ? election.reference : (election.cancelReference ?? '');
  const draft = writeAnswer(event, {
    ...answer,
    id,
    singleReference: election.singleReference,
    requestType: election.messageType,
  });
  // Its real answer is still due.
  if (isAccepted === undefined) {
    tellElector(tx, election, id, draft);
    return;
  }
  noteAnswerOfCsd(tx, election, to);
  if (isAccepted === (to === 'cancellation')) {
    if (event.kind === 'action') tx.wake(event.process(), 'electionChanged');
    await tx.db.elections.update({ id: election.id }, { reasons });
    await changePools(tx, { key, pools: [election.pool] }, (ledger) =>
      unblock(ledger, event, [election], isAccepted ? 'cancelled' : 'rejected'),
    );
  } else if (to === 'cancellation' || election.status === 'sent') {
    await tx.db.elections.update({ id: election.id, status: election.status }, { status: 'accepted' });
  }
  tellElector(tx, election, id, draft, isAccepted ? 'done' : 'refused');
}
