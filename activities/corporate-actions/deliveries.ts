// What becomes of the deliveries of a security that an event takes away.
import { Any, type FindOptionsWhere, In, IsNull, Not } from 'typeorm';
import { groupBy, indexBy, required } from '../../domain/collections';
import { Decimal, sum, ZERO } from '../../domain/money';
import { reasonFor, refusal, SECURITIES_RULES } from '../../domain/rules';
import { UNSENT_STATUSES } from '../../domain/securities/instruction';
import { CorporateEvent, Election, EventPart, Instruction, OwedSecurity, Position } from '../../entities';
import { getRow, writeRows } from '../../entities/bulk';
import type { Ledger } from '../pools/ledger';
import { InstructionRun } from '../securities/instruction-run';
import type { Transaction } from '../transaction';
import { unblock } from './blocking';

/** A delivery that still waits would never settle, and nor would another election. */
export async function freeWhatIsReserved(
  ledger: Ledger,
  { id, reference }: CorporateEvent,
  isin: string,
  accounts: string[],
): Promise<void> {
  if (accounts.length === 0) return;
  const others = await ledger.tx.manager.find(CorporateEvent, {
    select: { id: true },
    where: { isin, id: Not(id) },
  });
  const elections = await ledger.tx.manager.findBy(Election, {
    event: Any(others.map((other) => other.id)),
    account: Any(accounts),
  });
  await unblock(ledger, { isin }, elections, 'lapsed');

  const where = {
    isin,
    account: Any(accounts),
    kind: Not('mobilisation' as const),
    status: In(UNSENT_STATUSES),
  };
  const why = reasonFor(
    refusal(SECURITIES_RULES.held, `Corporate action ${reference} has taken the securities`),
  );
  for (const instruction of await ledger.tx.manager.findBy(Instruction, where)) {
    await new InstructionRun(ledger, instruction).abandon('rejected', [why]);
    await writeRows(ledger.tx.manager, Instruction, [instruction], 'update');
    ledger.tx.wake(instruction.process());
  }
}

function totalsBy(key: 'delivery' | 'account', owed: OwedSecurity[]): Map<string, Decimal> {
  const groups = [...groupBy(owed, (each) => each[key])];
  return new Map(groups.map(([value, own]) => [value, sum(own.map(({ quantity }) => quantity))]));
}

async function endWhatIsOwed(
  { manager, time }: Transaction,
  where: FindOptionsWhere<OwedSecurity>,
): Promise<OwedSecurity[]> {
  const open = { ...where, endedOn: IsNull() };
  const owed = await manager.find(OwedSecurity, { where: open, order: { job: 'ASC' } });
  if (owed.length > 0) await manager.update(OwedSecurity, open, { endedOn: time.businessDate });
  return owed;
}

/** Only T2S can end a delivery that it has, so what the account lacks is noted on those, the latest first. Returns how much is noted. */
export async function noteOnDeliveries(
  { tx }: Ledger,
  { job, pool, account }: EventPart,
  held: { isin: string; externalAccount: string },
  lack: Decimal,
): Promise<Decimal> {
  const deliveries = await tx.manager.find(Instruction, {
    where: { ...held, account, kind: 'demobilisation', status: 'instructed' },
    order: { arrival: 'DESC' },
  });
  const open = { delivery: Any(deliveries.map(({ id }) => id)), endedOn: IsNull() };
  const earlier = totalsBy('delivery', await tx.manager.findBy(OwedSecurity, open));
  let noted = ZERO;
  for (const { id: delivery, counterparty: party, quantity: whole } of deliveries) {
    const left = required(whole, 'The quantity').minus(earlier.get(delivery) ?? ZERO);
    const quantity = Decimal.min(left, lack.minus(noted));
    if (quantity.isZero()) continue;
    tx.write(OwedSecurity, [
      { ...held, delivery, job, pool, account, quantity, notedOn: tx.time.businessDate },
    ]);
    tx.record({ party, action: 'instruction.overtaken', subject: delivery, details: { job, quantity } });
    noted = noted.plus(quantity);
  }
  return noted;
}

export function reportMissing(
  ledger: Ledger,
  event: CorporateEvent,
  { pool, account }: EventPart,
  isin: string,
  lack: Decimal,
): void {
  ledger.tx.alert({
    counterparty: ledger.pool(pool).counterparty,
    kind: 'securities-missing',
    subject: event.id,
    text: `${account} lacks ${lack.toFixed()} of the ${isin} that corporate action ${event.reference} takes.`,
  });
}

/** Once a delivery has ended. If it has settled, the securities may be gone. */
export async function takeWhatIsOwed(run: InstructionRun): Promise<void> {
  const { instruction, ledger, tx } = run;
  for (const owed of await endWhatIsOwed(tx, { delivery: instruction.id })) {
    const { job, account, isin, externalAccount, quantity } = owed;
    const { available } = await getRow(tx.manager, Position, { account, isin, externalAccount });
    const taken = Decimal.min(quantity, available);
    if (taken.gt(0)) await run.book({ ...run.move('available', 'custody'), quantity: taken });
    if (taken.eq(quantity)) continue;

    const lack = quantity.minus(taken);
    const part = await getRow(tx.manager, EventPart, { job, account });
    reportMissing(ledger, await getRow(tx.manager, CorporateEvent, { id: part.event }), part, isin, lack);
    tx.write(EventPart, [Object.assign(part, { given: part.given.minus(lack) })], 'update');
  }
}

/**
 * A reversal gives back only what was really taken, which a delivery can change until its pool is locked. Brings the
 * reversal's parts up to that, and returns by account what was still owed and no longer is.
 */
export async function forgiveWhatIsOwed(
  { tx }: Ledger,
  payout: string,
  parts: EventPart[],
): Promise<Map<string, Decimal>> {
  const where = { job: payout, account: Any(parts.map(({ account }) => account)) };
  const originals = indexBy(await tx.manager.findBy(EventPart, where), ({ account }) => account);
  for (const part of parts) part.given = required(originals.get(part.account), 'A part').given.negated();
  return totalsBy('account', await endWhatIsOwed(tx, where));
}
