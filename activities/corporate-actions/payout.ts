import { Any, In } from 'typeorm';
import { groupBy, indexBy, required, unique } from '../../domain/collections';
import { BLOCKING_STATUSES } from '../../domain/corporate-actions/event';
import { ZERO, type Decimal } from '../../domain/money';
import { CorporateEvent, Election, EventJob, EventPart, Feed, Pool, Position } from '../../entities';
import { writeRows } from '../../entities/bulk';
import {
  writeAdvice,
  writeMovementConfirmation,
  writeReversal,
} from '../../messages/corporate-actions/movements';
import { idForHolder } from '../../messages/corporate-actions/relay';
import { changePools } from '../pools/change-pools';
import type { Ledger, QuantityMove } from '../pools/ledger';
import { planMoves, planRevaluation } from '../securities/positions';
import type { Transaction } from '../transaction';
import { unblock } from './blocking';
import { forgiveWhatIsOwed, freeWhatIsReserved, noteOnDeliveries, reportMissing } from './deliveries';
import { wakeEventsOn } from './events';
import { HOLDERS_A_PAGE } from './holders';
import { payProceeds } from './proceeds';

/** Books the parts' change of one security. What a holder no longer has is left out, and becomes the NCB's task. */
async function moveSecurity(
  ledger: Ledger,
  event: CorporateEvent,
  externalAccount: string,
  isin: string,
  field: 'given' | 'received',
  parts: EventPart[],
  neverTaken?: Map<string, Decimal>,
): Promise<void> {
  const sign = field === 'given' ? -1 : 1;
  const moving = parts.filter((part) => !part[field].isZero());
  if (moving.length === 0) return;
  const shortfalls = async (): Promise<Map<string, Decimal>> => {
    const where = { isin, externalAccount, account: Any(moving.map(({ account }) => account)) };
    const held = indexBy(await ledger.tx.manager.findBy(Position, where), ({ account }) => account);
    const after = moving.map(
      (part) =>
        [part.account, part[field].times(sign).plus(held.get(part.account)?.available ?? ZERO)] as const,
    );
    return new Map(after.filter(([, quantity]) => quantity.lt(0)));
  };
  await freeWhatIsReserved(ledger, event, isin, [...(await shortfalls()).keys()]);

  const lacking = await shortfalls();
  const moves: QuantityMove[] = [];
  for (const part of moving) {
    const { pool, account } = part;
    const lack = lacking.get(account)?.abs() ?? ZERO;
    const later =
      lack.gt(0) && part.kind === 'payout'
        ? await noteOnDeliveries(ledger, part, { isin, externalAccount }, lack)
        : ZERO;
    if (lack.gt(later)) reportMissing(ledger, event, part, isin, lack.minus(later));
    part[field] = part[field].plus(lack.minus(later).times(sign));
    const change = part[field]
      .times(sign)
      .plus(later)
      .minus(neverTaken?.get(account) ?? ZERO);
    const [from, to] = change.gt(0)
      ? (['custody', 'available'] as const)
      : (['available', 'custody'] as const);
    if (!change.isZero())
      moves.push({ pool, account, isin, externalAccount, from, to, quantity: change.abs() });
  }
  ledger.post(await planMoves(ledger, moves));
  if (moves.some(({ to }) => to === 'available')) await wakeEventsOn(ledger.tx, [isin]);
}

/** The new factor goes on a copy of the latest price. The feed that stands for it tells the audit that values are in flux. */
async function changeFactor(
  tx: Transaction,
  { isin, factors }: CorporateEvent,
  { id, kind }: EventJob,
): Promise<void> {
  if (
    !factors ||
    (await writeRows(
      tx.manager,
      Feed,
      [{ id, kind: 'pool-factor', loadedAt: tx.time.now, rows: 1, applied: false }],
      'skip',
    )) === 0
  )
    return;
  await tx.manager.query(
    `INSERT INTO price (isin, date, clean_price, theoretical, pool_factor)
     SELECT isin, $2, clean_price, theoretical, $3 FROM price WHERE isin = $1 AND date <= $2 ORDER BY date DESC LIMIT 1
     ON CONFLICT (isin, date) DO UPDATE SET pool_factor = $3`,
    [isin, tx.time.businessDate, kind === 'reversal' ? factors.previous : factors.next],
  );
}

async function book(
  ledger: Ledger,
  event: CorporateEvent,
  { movement, reverses }: EventJob,
  parts: EventPart[],
): Promise<void> {
  const { account: externalAccount, option, newIsin, currency } = required(movement, 'The movement');
  const where = { event: event.id, externalAccount, option: option.number, status: In(BLOCKING_STATUSES) };
  await unblock(
    ledger,
    event,
    await ledger.tx.manager.findBy(Election, { ...where, account: Any(parts.map(({ account }) => account)) }),
    'executed',
  );
  const neverTaken = reverses === null ? undefined : await forgiveWhatIsOwed(ledger, reverses, parts);
  await moveSecurity(ledger, event, externalAccount, event.isin, 'given', parts, neverTaken);
  if (newIsin !== null) await moveSecurity(ledger, event, externalAccount, newIsin, 'received', parts);
  if (event.factors) ledger.post(await planRevaluation(ledger));
  if (currency === 'EUR') await payProceeds(ledger, event.reference, parts);
}

async function tellHolders(
  tx: Transaction,
  event: CorporateEvent,
  job: EventJob,
  parts: EventPart[],
): Promise<void> {
  const reversed =
    job.reverses === null ? undefined : await tx.manager.findOneByOrFail(EventJob, { id: job.reverses });
  const byPool = groupBy(parts, ({ pool }) => pool);
  for (const { id: pool, counterparty, ncb } of await tx.manager.findBy(Pool, {
    id: Any([...byPool.keys()]),
  })) {
    for (const { account, ...part } of byPool.get(pool) ?? []) {
      const amounts = {
        balance: part.balance.toFixed(),
        cash: part.cash.toFixed(),
        given: part.given.toFixed(),
        received: part.received.toFixed(),
      };
      const own = { ...required(job.movement, 'The movement'), ...amounts, account };
      const write = job.kind === 'advice' ? writeAdvice : writeMovementConfirmation;
      const draft = reversed
        ? writeReversal(event, own, tx.time.businessDate, idForHolder(reversed.messageId, account))
        : write(event, own, tx.time.businessDate);
      tx.send(
        {
          to: counterparty,
          ncb,
          subject: event.id,
          id: idForHolder(job.messageId, job.kind === 'advice' ? adviceKey(job, account) : account),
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

/** Books and confirms the next page of a running movement's parts. True when none is left. */
export async function payNextParts(tx: Transaction, event: CorporateEvent, job: EventJob): Promise<boolean> {
  const parts = await tx.manager.find(EventPart, {
    where: { job: job.id, done: false },
    order: { pool: 'ASC', account: 'ASC' },
    take: HOLDERS_A_PAGE,
  });
  if (job.kind !== 'advice') {
    await changeFactor(tx, event, job);
    const step = {
      key: `corporate_event/${event.id}/${event.turn}`,
      pools: unique(parts.map(({ pool }) => pool)),
    };
    await changePools(tx, step, (ledger) => book(ledger, event, job, parts));
  }
  await tellHolders(tx, event, job, parts);
  await writeRows(
    tx.manager,
    EventPart,
    parts.map((part) => Object.assign(part, { done: true })),
    'update',
  );

  const isDone = parts.length < HOLDERS_A_PAGE;
  // Those who hold the security and were not entitled have the new factor too.
  if (isDone && event.factors && job.kind !== 'advice')
    tx.wake({ type: 'revaluation', key: [job.id], subject: job.id, reference: job.id });
  return isDone;
}
