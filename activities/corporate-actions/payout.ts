import { Any, In } from 'typeorm';
import { groupBy, indexBy, required, unique } from '../../domain/collections';
import { BLOCKING_STATUSES } from '../../domain/corporate-actions/event';
import type { IsoDate } from '../../domain/dates';
import { Decimal, roundUpToCent, ZERO } from '../../domain/money';
import { revaluationFor } from '../../domain/processes';
import type { CorporateEvent, EventJob, EventPart } from '../../entities';
import {
  writeAdvice,
  writeMovementConfirmation,
  writeReversal,
} from '../../messages/corporate-actions/movements';
import { idForHolder } from '../../messages/corporate-actions/relay';
import { payProceeds } from '../credit/proceeds';
import { noteLateMovement, wakeEventsOn } from '../custody/events';
import { forgetMissing, reportMissing } from '../custody/missing-securities';
import { planMoves, planRevaluation } from '../custody/positions';
import { reviewBreak } from '../custody/reconciliation';
import { changePools } from '../ledger/change-pools';
import type { Ledger, QuantityMove } from '../ledger/ledger';
import type { Transaction } from '../ledger/transaction';
import { changeFactor } from '../reference-data/pool-factors';
import { unblock } from './blocking';
import { netPartsOf } from './corrections';
import { cutElections, forgiveWhatIsOwed, freeWhatIsReserved, noteOnDeliveries } from './deliveries';
import { HOLDERS_A_PAGE } from './holders';

/** One page of a job, with its pools locked. */
interface Booking {
  ledger: Ledger;
  event: CorporateEvent;
  job: EventJob;
  parts: EventPart[];
  externalAccount: string;
  effectiveDate: IsoDate;
  /** By account: the cash for securities that it no longer had, or may yet deliver. */
  withheld: Map<string, Decimal>;
}

/** Books the parts' change of one security. What a holder no longer has is left out, and becomes the NCB's task. */
async function moveSecurity(
  { ledger, event, job, parts, externalAccount, effectiveDate, withheld }: Booking,
  isin: string,
  field: 'given' | 'received',
  neverTaken = new Map<string, Decimal>(),
): Promise<void> {
  const sign = field === 'given' ? -1 : 1;
  const changeOf = (part: EventPart): Decimal =>
    part[field].times(sign).minus(neverTaken.get(part.account) ?? ZERO);
  const moving = parts.filter((part) => !changeOf(part).isZero());
  if (moving.length === 0) return;
  const shortfalls = async (): Promise<Map<string, Decimal>> => {
    const where = { isin, externalAccount, account: Any(moving.map(({ account }) => account)) };
    const held = indexBy(await ledger.tx.db.positions.findBy(where), ({ account }) => account);
    const after = moving.map(
      (part) => [part.account, changeOf(part).plus(held.get(part.account)?.available ?? ZERO)] as const,
    );
    return new Map(after.filter(([, quantity]) => quantity.lt(0)));
  };
  const because = `Corporate action ${event.reference}`;
  await freeWhatIsReserved(ledger, {
    isin,
    accounts: [...(await shortfalls()).keys()],
    because,
    except: event.id,
  });

  await cutElections(ledger, event, { isin, externalAccount }, await shortfalls());

  const lacking = await shortfalls();
  const moves: QuantityMove[] = [];
  for (const part of moving) {
    const { pool, account } = part;
    const lack = lacking.get(account)?.abs() ?? ZERO;
    const later =
      lack.gt(0) && field === 'given' && job.kind !== 'reversal'
        ? await noteOnDeliveries(ledger, part, { isin, externalAccount }, effectiveDate, lack)
        : ZERO;
    if (lack.gt(later)) reportMissing(ledger, event, job, part, { isin, quantity: lack.minus(later) });
    // A delivery can still settle, unless the event has left nothing of the holding.
    const inDoubt = part.given.lt(part.balance) ? lack : lack.minus(later);
    if (inDoubt.gt(0) && field === 'given' && part.cash.gt(0) && part.given.gt(0))
      withheld.set(account, roundUpToCent(Decimal.min(part.cash, part.cash.times(inDoubt).div(part.given))));
    part[field] = part[field].plus(lack.minus(later).times(sign));
    const change = changeOf(part).plus(later);
    const [from, to] = change.gt(0)
      ? (['custody', 'available'] as const)
      : (['available', 'custody'] as const);
    if (!change.isZero())
      moves.push({ pool, account, isin, externalAccount, from, to, quantity: change.abs(), effectiveDate });
  }
  ledger.post(await planMoves(ledger, moves));
  await noteLateMovement(ledger.tx, isin, effectiveDate);
  if (moves.some(({ to }) => to === 'available')) await wakeEventsOn(ledger.tx, [isin]);
}

/**
 * The CSD had moved the securities when it confirmed, however long the booking has waited since. An event's own
 * movements never reach back to its record date.
 */
async function effectiveDateOf(
  { db, time }: Transaction,
  { recordDate }: CorporateEvent,
  job: EventJob,
): Promise<IsoDate> {
  const { receivedOn } =
    job.corrects === null ? job : await db.eventJobs.findOneByOrFail({ id: job.corrects });
  return recordDate !== null && receivedOn <= recordDate ? time.businessDate : receivedOn;
}

async function book(ledger: Ledger, event: CorporateEvent, job: EventJob, parts: EventPart[]): Promise<void> {
  const { tx } = ledger;
  const {
    account: externalAccount,
    option,
    newIsin,
    currency,
    claim,
  } = required(job.movement, 'The movement');
  const where = { event: event.id, externalAccount, option: option.number, status: In(BLOCKING_STATUSES) };
  if (claim === undefined)
    await unblock(
      ledger,
      event,
      await tx.db.elections.findBy({ ...where, account: Any(parts.map(({ account }) => account)) }),
      'executed',
    );
  const effectiveDate = await effectiveDateOf(tx, event, job);
  const booking: Booking = { ledger, event, job, parts, externalAccount, effectiveDate, withheld: new Map() };
  const payout = job.reverses ?? job.corrects;
  if (payout !== null) await forgetMissing(tx, payout, parts);
  const neverTaken =
    payout === null ? undefined : await forgiveWhatIsOwed(ledger, payout, parts, effectiveDate);
  await moveSecurity(booking, event.isin, 'given', neverTaken);
  if (newIsin !== null) await moveSecurity(booking, newIsin, 'received');
  if (event.factors) ledger.post(await planRevaluation(ledger));
  if (currency === 'EUR') await payProceeds(ledger, event.reference, parts, booking.withheld);
}

async function tellHolders(
  tx: Transaction,
  event: CorporateEvent,
  job: EventJob,
  parts: EventPart[],
): Promise<void> {
  const earlier = job.reverses ?? job.corrects;
  const payout = earlier === null ? job : await tx.db.eventJobs.findOneByOrFail({ id: earlier });
  const paid =
    job.corrects === null
      ? []
      : await netPartsOf(
          tx,
          job.corrects,
          parts.map(({ account }) => account),
        );
  // A holder's first confirmation has the id that a reversal refers to, even where a correction brings it.
  const messageIdFor = (account: string): string =>
    job.corrects === null || paid.some((part) => part.account === account) ? job.messageId : payout.messageId;
  const { claim } = required(job.movement, 'The movement');
  const claimed = claim === undefined ? undefined : await tx.db.instructions.getWhere({ id: claim });
  const byPool = groupBy(parts, ({ pool }) => pool);
  for (const { id: pool, counterparty, ncb } of await tx.db.pools.findBy({
    id: Any([...byPool.keys()]),
  })) {
    for (const { account, ...part } of byPool.get(pool) ?? []) {
      const amounts = {
        balance: part.balance.abs().toFixed(),
        cash: part.cash.toFixed(),
        tax: job.movement?.tax && part.tax.toFixed(),
        charges: job.movement?.charges && part.charges.toFixed(),
        given: part.given.toFixed(),
        received: part.received.toFixed(),
      };
      const own = {
        ...required(job.movement, 'The movement'),
        ...amounts,
        account,
        claim: claimed?.reference,
      };
      const write = job.kind === 'advice' ? writeAdvice : writeMovementConfirmation;
      const draft =
        part.kind === 'reversal'
          ? writeReversal(event, own, tx.time.businessDate, idForHolder(payout.messageId, account))
          : write(event, own, tx.time.businessDate);
      tx.send(
        {
          to: counterparty,
          ncb,
          subject: event.id,
          id: idForHolder(messageIdFor(account), job.kind === 'advice' ? adviceKey(job, account) : account),
        },
        draft,
      );
      if (job.kind !== 'advice')
        tx.record({
          party: counterparty,
          action: `corporate-event.${job.kind}`,
          subject: event.id,
          details: { account, currency: part.currency, ...amounts, kept: part.kept },
        });
    }
  }
}

/** One seev.035 of the CSD may advise several options, of which only the first keeps the id that a seev.044 refers to. */
const adviceKey = ({ cursor }: EventJob, account: string): string => account + cursor;

const COUNTED_AS = {
  advice: 'holdersAdvised',
  payout: 'holdersPaid',
  claim: 'marketClaimsPaid',
  reversal: 'paymentsReversed',
  correction: 'paymentsCorrected',
  relay: 'messagesPassedOn',
};

/** Books and confirms the next page of a running movement's parts. True when none is left. */
export async function payNextParts(tx: Transaction, event: CorporateEvent, job: EventJob): Promise<boolean> {
  const parts = await tx.db.eventParts.find({
    where: { job: job.id, done: false },
    order: { pool: 'ASC', account: 'ASC' },
    take: HOLDERS_A_PAGE,
  });
  const changesFactor = job.kind !== 'correction' && job.movement?.claim === undefined;
  if (job.kind !== 'advice') {
    if (changesFactor) await changeFactor(tx, event, job);
    const step = {
      key: `corporate_event/${event.id}/${event.turn}`,
      pools: unique(parts.map(({ pool }) => pool)),
    };
    await changePools(tx, step, (ledger) => book(ledger, event, job, parts));
  }
  await tellHolders(tx, event, job, parts);
  tx.count(COUNTED_AS[job.kind], parts.length);
  await tx.db.eventParts.write(
    parts.map((part) => Object.assign(part, { done: true })),
    'update',
  );

  const isDone = parts.length < HOLDERS_A_PAGE;
  if (!isDone || job.kind === 'advice') return isDone;
  // Those who hold the security and were not entitled have the new factor too.
  if (event.factors && changesFactor)
    tx.wake(revaluationFor(job.id, `a new pool factor of ${event.isin}`), 'referenceDataChanged');
  const { account, newIsin } = required(job.movement, 'The movement');
  for (const isin of [event.isin, newIsin ?? []].flat()) await reviewBreak(tx, account, isin);
  return true;
}
