// What a corporate action could not take, because a delivery at T2S had it.

import { type FindOptionsWhere, IsNull } from 'typeorm';
import type { IsoDate } from '../../domain/dates';
import { Decimal } from '../../domain/money';
import { EventPart, type OwedSecurity } from '../../entities';
import { payWithheld } from '../credit/proceeds';
import { reportMissing } from '../custody/missing-securities';
import type { Transaction } from '../ledger/transaction';
import type { InstructionRun } from './instruction-run';

export async function endWhatIsOwed(
  { db }: Transaction,
  where: FindOptionsWhere<OwedSecurity>,
  date: IsoDate,
): Promise<OwedSecurity[]> {
  const open = { ...where, endedOn: IsNull() };
  const owed = await db.owedSecurities.find({ where: open, order: { job: 'ASC' } });
  for (const { delivery, job, notedOn } of owed)
    await db.owedSecurities.update({ delivery, job }, { endedOn: date > notedOn ? date : notedOn });
  return owed;
}

/** Once a delivery has ended. If it has settled, the securities may be gone. */
export async function takeWhatIsOwed(run: InstructionRun): Promise<void> {
  const { instruction, ledger, tx } = run;
  for (const owed of await endWhatIsOwed(tx, { delivery: instruction.id }, tx.time.businessDate)) {
    const { job, account, isin, externalAccount, quantity } = owed;
    const { available } = await tx.db.positions.getWhere({ account, isin, externalAccount });
    const taken = Decimal.min(quantity, available);
    if (taken.gt(0)) await run.book({ ...run.move('available', 'custody'), quantity: taken });
    const part = await tx.db.eventParts.getWhere({ job, account });
    const event = await tx.db.corporateEvents.getWhere({ id: part.event });
    if (taken.eq(quantity)) {
      if (!(await tx.db.instructions.isEventStillShort(owed.pool, event.id)))
        await payWithheld(ledger, owed.pool, event.reference);
      continue;
    }

    const lack = quantity.minus(taken);
    const taker = await tx.db.eventJobs.getWhere({ id: job });
    reportMissing(ledger, event, taker, part, { isin, quantity: lack, delivery: instruction.id });
    tx.write(EventPart, [Object.assign(part, { given: part.given.minus(lack) })], 'update');
  }
}
