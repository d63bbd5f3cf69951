import { Any, MoreThan } from 'typeorm';
import { required } from '../../domain/collections';
import type { CorporateEvent, EventJob } from '../../entities';
import { idForHolder, relayTo } from '../../messages/corporate-actions/relay';
import type { Transaction } from '../ledger/transaction';

export const HOLDERS_A_PAGE = 200;

export async function notifyNextHolders(tx: Transaction, about: CorporateEvent): Promise<void> {
  const { id: event, isin, version, notice } = about;
  const holders = await tx.db.eventHolders.lackingLatestNotice(about, HOLDERS_A_PAGE);
  for (const { account, counterparty, ncb, balance, version: known } of holders)
    tx.send(
      { to: counterparty, ncb, subject: event },
      relayTo(notice, { account, isin, balance, isNew: known === null }),
    );
  await tx.db.eventHolders.write(
    holders.map((holder) => ({ ...holder, event, version })),
    'update',
  );
  tx.count('holdersNotified', holders.length);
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
    tx.count('messagesPassedOn');
  }
  return holders.length < HOLDERS_A_PAGE;
}
