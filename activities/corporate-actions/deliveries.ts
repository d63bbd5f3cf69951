// What becomes of the deliveries of a security that an event takes away.
import { Any, In, IsNull, Not } from 'typeorm';
import { required } from '../../domain/collections';
import { Decimal, ZERO } from '../../domain/money';
import { reasonFor, refusal, SECURITIES_RULES } from '../../domain/rules';
import { UNSENT_STATUSES } from '../../domain/securities/instruction';
import { CorporateEvent, Election, EventPart, Instruction, Position } from '../../entities';
import { getRow, writeRows } from '../../entities/bulk';
import type { Ledger } from '../pools/ledger';
import { InstructionRun } from '../securities/instruction-run';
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

/** Only T2S can end a delivery that it has, so what the account lacks is noted on those, the latest first. Returns how much is noted. */
export async function noteOnDeliveries(
  { tx }: Ledger,
  { job, account }: EventPart,
  held: { isin: string; externalAccount: string },
  lack: Decimal,
): Promise<Decimal> {
  const deliveries = await tx.manager.find(Instruction, {
    where: { ...held, account, kind: 'demobilisation', status: 'instructed', owed: IsNull() },
    order: { arrival: 'DESC' },
  });
  let noted = ZERO;
  for (const delivery of deliveries) {
    const quantity = Decimal.min(required(delivery.quantity, 'The quantity'), lack.minus(noted));
    if (quantity.isZero()) break;
    delivery.owed = { job, quantity: quantity.toFixed() };
    tx.write(Instruction, [delivery], 'update');
    tx.record({
      party: delivery.counterparty,
      action: 'instruction.overtaken',
      subject: delivery.id,
      details: delivery.owed,
    });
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
  if (!instruction.owed) return;
  const { job, quantity } = instruction.owed;
  instruction.owed = null;
  const move = run.move('available', 'custody');
  const { account, isin, externalAccount } = move;
  const { available } = await getRow(tx.manager, Position, { account, isin, externalAccount });
  const taken = Decimal.min(quantity, available);
  if (taken.gt(0)) await run.book({ ...move, quantity: taken });
  if (taken.eq(quantity)) return;

  const lack = new Decimal(quantity).minus(taken);
  const part = await getRow(tx.manager, EventPart, { job, account });
  reportMissing(ledger, await getRow(tx.manager, CorporateEvent, { id: part.event }), part, isin, lack);
  // A reversal gives back only what was really taken.
  tx.write(EventPart, [Object.assign(part, { given: part.given.minus(lack) })], 'update');
}
