// T2S's confirmations: whole or in part, in time or late.
import { required } from '../../domain/collections';
import { decimalsOf } from '../../domain/currencies';
import { addDays, type IsoDate } from '../../domain/dates';
import { isPast } from '../../domain/day/business-time';
import { nextBusinessDay } from '../../domain/day/calendar';
import type { Decimal } from '../../domain/money';
import { directionOf } from '../../domain/securities/instruction';
import { judgePart, type SettledPart } from '../../domain/securities/partial-settlement';
import { type Instruction, Settlement } from '../../entities';
import type { Confirmation } from '../../messages/securities/confirmation';
import * as t2s from '../connectors/t2s';
import { noteLateMovement } from '../custody/events';
import { reviewBreak } from '../custody/reconciliation';
import type { QuantityMove } from '../ledger/ledger';
import { loadAssets } from '../reference-data/markets';
import type { InstructionRun } from './instruction-run';

const MISMATCH = 'confirmation-mismatch';

/** A few days are a slip in the date. More suggest that it is about another instruction. */
const MOST_DAYS_EARLY = 30;

const PROBLEMS = {
  other: 'its direction, ISIN, quantity or account is not the instructed one, or it is against payment',
  'does-not-fit': 'its quantity does not fit what is left of the instruction',
  doubtful: 'an equal part has been booked, and nothing says that this is another',
};

function isAbout(
  instruction: Instruction,
  { direction, isin, quantity, account, isFreeOfPayment }: Confirmation,
): boolean {
  return (
    isFreeOfPayment &&
    direction === directionOf(instruction.kind) &&
    isin === instruction.isin &&
    quantity?.lte(instruction.quantity ?? 0) === true &&
    (account ?? instruction.externalAccount) === instruction.externalAccount
  );
}

/** T2S may be a date ahead of us, and settles nothing before it is due. */
function possibleDate({ tx, terms }: InstructionRun, stated: IsoDate): IsoDate {
  if (stated < terms.settlementDate) return terms.settlementDate;
  return stated > nextBusinessDay(tx.time.businessDate) ? tx.time.businessDate : stated;
}

function partOf(run: InstructionRun, confirmation: Confirmation): SettledPart {
  const { previously, remaining, isLastPart, settledOn } = confirmation;
  const quantity = required(confirmation.quantity, 'The quantity');
  const others = run.terms.quantity.minus(quantity);
  return {
    quantity,
    previously: previously ?? (remaining ? others.minus(remaining) : isLastPart ? others : null),
    settledOn: possibleDate(run, settledOn ?? run.tx.time.businessDate),
  };
}

async function hasTooManyDecimals({ tx, terms }: InstructionRun, quantity: Decimal): Promise<boolean> {
  if (quantity.isInteger()) return false;
  const asset = required((await loadAssets(tx.db, [terms.isin])).get(terms.isin), 'The asset');
  return quantity.decimalPlaces() > decimalsOf(asset.currency);
}

/** The cancellation of the rest may overtake the confirmation of a part, and has then put that part back too. */
async function wasOvertaken(run: InstructionRun, { quantity }: SettledPart): Promise<boolean> {
  const { instruction, tx } = run;
  if (instruction.status !== 'cancelled' || quantity.gte(instruction.openQuantity())) return false;
  if (!(await t2s.hasBeenInstructed(tx, instruction))) return false;
  if (instruction.kind === 'mobilisation') return true;
  const { account, isin, externalAccount } = run.move('available', 'custody');
  return (await tx.db.positions.getWhere({ account, isin, externalAccount })).available.gte(quantity);
}

function movesOf(run: InstructionRun, effectiveDate: IsoDate): QuantityMove[] {
  const isOpen = run.instruction.status === 'instructed';
  if (run.instruction.kind !== 'mobilisation')
    return [{ ...run.move(isOpen ? 'leaving' : 'available', 'custody'), effectiveDate }];
  const arrival = { ...run.move('custody', 'available'), effectiveDate };
  return isOpen ? [run.move('incoming', 'expected'), arrival] : [arrival];
}

async function book(run: InstructionRun, messageId: string, part: SettledPart): Promise<void> {
  const { instruction, ledger, tx } = run;
  const { isin, externalAccount } = run.move('custody', 'available');
  await run.settlePart(part.quantity, part.settledOn, movesOf(run, part.settledOn));
  tx.write(Settlement, [{ ...part, instruction: instruction.id, messageId }]);
  if (instruction.status === 'settled') tx.tasks.resolve(MISMATCH, instruction.id);

  await noteLateMovement(tx, isin, part.settledOn);
  // Only then can a statement have overtaken it.
  if (part.settledOn < tx.time.businessDate || isPast(tx.time, 'end-of-day')) {
    ledger.writeJournal();
    await reviewBreak(tx, externalAccount, isin);
  }
}

function leaveToNcb(run: InstructionRun, problem: string): void {
  const { id, counterparty, pool } = run.instruction;
  const text = `T2S has confirmed ${id}, but ${problem}. Nothing was booked.`;
  run.tx.tasks.raise({ counterparty, pool, kind: MISMATCH, subject: id, text, isNews: true });
  run.record('instruction.confirmation-not-booked', { text });
}

/** Why it cannot be booked, if it cannot. */
async function judge(
  run: InstructionRun,
  part: SettledPart,
): Promise<'book' | 'ignore' | { problem: string }> {
  const { id, status, settledQuantity } = run.instruction;
  const booked = settledQuantity.isZero() ? [] : await run.tx.db.settlements.listWhere({ instruction: id });
  const verdict = judgePart(part, run.terms.quantity, booked);
  if (verdict === 'repeated') return 'ignore';
  if (status !== 'instructed' && !(await wasOvertaken(run, part)))
    return { problem: `the instruction is ${status}` };
  if (verdict !== 'new') return { problem: PROBLEMS[verdict] };
  return (await hasTooManyDecimals(run, part.quantity)) ? { problem: PROBLEMS.other } : 'book';
}

export async function applyConfirmation(
  run: InstructionRun,
  confirmation: Confirmation,
  messageId: string,
): Promise<void> {
  const { id, counterparty, pool, status } = run.instruction;

  if (!isAbout(run.instruction, confirmation)) {
    leaveToNcb(
      run,
      status === 'instructed' || status === 'settled' ? PROBLEMS.other : `the instruction is ${status}`,
    );
    return;
  }
  if (status === 'settled') return;
  const { settledOn } = confirmation;
  if (settledOn !== null && settledOn < addDays(run.terms.settlementDate, -MOST_DAYS_EARLY)) {
    leaveToNcb(run, `for ${settledOn}, which is long before its settlement date`);
    return;
  }

  const part = partOf(run, confirmation);
  const verdict = await judge(run, part);
  if (typeof verdict === 'object') leaveToNcb(run, verdict.problem);
  if (verdict !== 'book') return;

  run.instruction.t2sReference ??= confirmation.t2sReference ?? null;
  await book(run, messageId, part);
  const stated = confirmation.settledOn ?? part.settledOn;
  if (stated === part.settledOn) return;
  const text = `T2S has confirmed ${id} for ${stated}, on which it cannot have settled. It is booked for ${part.settledOn}.`;
  run.tx.alert({ counterparty, pool, kind: MISMATCH, subject: id, text });
}
