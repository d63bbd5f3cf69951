import { Any } from 'typeorm';
import { required } from '../../domain/collections';
import type { Movement } from '../../domain/corporate-actions/event';
import { Decimal, sum, withSeparators, ZERO } from '../../domain/money';
import type { Share } from '../../entities/corporate-actions/entitlement-repository';
import { CorporateEvent, EventJob } from '../../entities/corporate-actions/event';
import { Instruction } from '../../entities/securities/instruction';
import { refuseUnknownSubject } from '../ledger/receiver';
import { Transaction } from '../ledger/transaction';
// The proceeds have gone to whoever held the security on the record date. Where an instruction should have changed that in
// time, the CSD moves them to or from its counterparty.

/** The instruction that the claim names or, if it names none, the only one that it can be about. */
export async function instructionOfClaim(
  { db }: Transaction,
  { isin, recordDate }: CorporateEvent,
  { account, balance, cash }: Movement,
  references: string[],
): Promise<string> {
  const own = { isin, externalAccount: account };
  const found =
    references.length > 0
      ? await db.instructions.findBy([
          { ...own, id: Any(references) },
          { ...own, t2sReference: Any(references) },
        ])
      : await db.instructions.lateOn(
          own,
          recordDate,
          new Decimal(balance),
          Number(cash) < 0 ? 'demobilisation' : 'mobilisation',
        );
  const [instruction, another] = found;
  if (!instruction || another)
    refuseUnknownSubject(
      `A market claim on ${account} must name one instruction for ${isin}, in OthrDocId or TxId`,
    );
  return instruction.id;
}

async function* doubtsAbout(
  { db }: Transaction,
  { id: event, recordDate }: CorporateEvent,
  job: EventJob,
  instruction: Instruction,
): AsyncIterable<string> {
  const { id, kind, reference, settlementDate, status, matching } = instruction;
  const { balance, cash } = required(job.movement, 'The movement');
  const about = `The market claim is on the ${kind} ${reference}`;
  if (recordDate === null || settlementDate === null || settlementDate > recordDate || kind === 'transfer') {
    yield `${about}, which was not due in T2S by the record date`;
    return;
  }
  if (matching?.settlementConditions?.includes('NOMC') || matching?.tradeConditions?.includes('XCPN'))
    yield `${about}, which is ex coupon, or has opted out of claims`;
  if (Number(cash) !== 0 && Number(cash) > 0 !== (kind === 'mobilisation'))
    yield `${about}, and moves the proceeds the wrong way`;

  const later = (await db.settlements.listWhere({ instruction: id })).filter(
    ({ settledOn }) => settledOn > recordDate,
  );
  const late = sum(later.map(({ quantity }) => quantity)).plus(
    status === 'instructed' ? instruction.openQuantity() : ZERO,
  );
  const claimed = await db.entitlements.claimedOn(event, id);
  if (claimed.plus(balance).gt(late))
    yield `${about} for ${withSeparators(balance)}, and only ${withSeparators(late.minus(claimed).toFixed())} of it is late and unclaimed`;
}

/** Its one holder, and why the NCB has to decide, if it has. */
export async function shareOfClaim(
  tx: Transaction,
  event: CorporateEvent,
  job: EventJob,
): Promise<{ share: Share; doubts: string[] }> {
  const { claim, balance } = required(job.movement, 'The movement');
  const instruction = await tx.db.instructions.getWhere({ id: required(claim, 'The instruction') });
  const { id: account, pool } = await tx.db.accounts.getWhere({
    id: required(instruction.account, 'Its account'),
  });
  const doubts: string[] = [];
  for await (const doubt of doubtsAbout(tx, event, job, instruction)) doubts.push(doubt);
  await tx.db.eventHolders.add(event, account);
  return { share: { account, pool, balance: new Decimal(balance) }, doubts };
}
