import { Any, MoreThan } from 'typeorm';
import { required } from '../../domain/collections';
import { type CorporateEvent, EventHolder, type EventJob } from '../../entities';
import { idForHolder, relayTo } from '../../messages/corporate-actions/relay';
import { ACCOUNTS_AT_CSD } from '../custody/events';
import type { Transaction } from '../ledger/transaction';

export const HOLDERS_A_PAGE = 200;

/** Whoever holds the security, expects it, is entitled or has been told before, and lacks the latest notice. */
const NOT_UP_TO_DATE = `
  SELECT account.id AS account, pool.id AS pool, pool.counterparty, pool.ncb, told.version FROM (
    SELECT account FROM position
    WHERE isin = $2 AND incoming + available + reserved + leaving > 0 AND external_account IN (${ACCOUNTS_AT_CSD})
    UNION SELECT account FROM entitlement WHERE event = $3 UNION SELECT account FROM event_holder WHERE event = $3
  ) AS concerned JOIN account ON account.id = concerned.account JOIN pool ON pool.id = account.pool
    LEFT JOIN event_holder told ON (told.event, told.account) = ($3, account.id)
  WHERE told.version IS DISTINCT FROM $4 ORDER BY account.id LIMIT ${HOLDERS_A_PAGE}`;

/** False when there was nobody to tell. */
export async function notifyNextHolders(
  tx: Transaction,
  { id: event, csd, isin, version, notice }: CorporateEvent,
): Promise<boolean> {
  type Found = Omit<EventHolder, 'version'> & { version: number | null };
  const holders = await tx.db.query<Found[]>(NOT_UP_TO_DATE, [csd, isin, event, version]);
  for (const { account, counterparty, ncb, version: known } of holders)
    tx.send(
      { to: counterparty, ncb, subject: event },
      relayTo(notice, { account, isin, isNew: known === null }),
    );
  await tx.db.eventHolders.write(
    holders.map((holder) => ({ ...holder, event, version })),
    'update',
  );
  return holders.length > 0;
}

/** Passes a message on to the next page of those who know of the event. True when it has reached them all. */
export async function relayToNextHolders(
  tx: Transaction,
  { id: event, isin }: CorporateEvent,
  job: EventJob,
): Promise<boolean> {
  const holders = await tx.db.eventHolders.find({
    where: { event, account: MoreThan(job.cursor) },
    order: { account: 'ASC' },
    take: HOLDERS_A_PAGE,
  });
  const where = { job: job.reverses ?? '', account: Any(holders.map(({ account }) => account)) };
  const advised = new Set((await tx.db.eventParts.findBy(where)).map(({ account }) => account));
  for (const { account, counterparty, ncb } of holders) {
    job.cursor = account;
    if (job.reverses !== null && !advised.has(account)) continue;
    const draft = relayTo(required(job.draft, 'The draft'), { account, isin, isNew: false });
    tx.send({ to: counterparty, ncb, subject: event, id: idForHolder(job.messageId, account) }, draft);
  }
  return holders.length < HOLDERS_A_PAGE;
}
