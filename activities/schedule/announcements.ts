import { In, IsNull, Not } from 'typeorm';
import type { IsoDate } from '../../domain/dates';
import { writeBusinessDay } from '../../messages/day/business-day';
import { newMessageId } from '../../messages/gateway/message';
import type { Transaction } from '../ledger/transaction';

/** camt.019. T2S and CLM hear of every event; everybody else of a new date and of a changed plan. */
export async function announceDay(
  tx: Transaction,
  businessDate: IsoDate,
  audience: 'everybody' | 'infrastructure',
): Promise<void> {
  const events = await tx.db.dayEvents.find({ where: { businessDate }, order: { scheduledAt: 'ASC' } });
  const day = {
    businessDate,
    events,
    hasBegun: events.some(({ status }) => status === 'done'),
    isClosing: events.every(({ status }) => status === 'done'),
  };
  const parties = await tx.db.parties.findBy({
    type: audience === 'everybody' ? Not('operator') : In(['t2s', 'clm']),
    closedOn: IsNull(),
  });
  for (const { bic, ncb } of parties) {
    const id = newMessageId();
    tx.send({ to: bic, ncb, id }, writeBusinessDay(id, day));
  }
}
