import { required, unique } from '../../domain/collections';
import type { IsoDate } from '../../domain/dates';
import { type Decimal, withSeparators } from '../../domain/money';
import type { QuantityBook } from '../../domain/pools/books';
import type { Reason } from '../../domain/rules';
import type { InstructionStatus } from '../../domain/securities/instruction';
import type { Instruction } from '../../entities';
import type { Outcome } from '../../entities/gateway/outbox';
import type { Draft } from '../../messages/gateway/message';
import { writeConfirmation } from '../../messages/securities/confirmation';
import type { SettlementTerms } from '../../messages/securities/settlement-terms';
import { type Statuses, writeStatusAdvice } from '../../messages/securities/status-advice';
import { otherSideAtT2s } from '../connectors/t2s';
import { planMoves } from '../custody/positions';
import { lapseTask } from '../ledger/decisions';
import type { Ledger, QuantityMove } from '../ledger/ledger';
import type { Transaction } from '../ledger/transaction';
import { type Claimant, stopWaiting } from '../ledger/waiting';
import { claimantOf } from './substitution';

export const ENFORCEMENT_REJECTED = 'enforcement-rejected';

/** One instruction inside one step, with its pools locked: the verbs that the steps are written in. */
export class InstructionRun {
  readonly tx: Transaction;

  constructor(
    readonly ledger: Ledger,
    readonly instruction: Instruction,
  ) {
    this.tx = ledger.tx;
  }

  /** For an instruction that has passed its checks. */
  get terms(): SettlementTerms {
    const { kind, isin, quantity, account, settlementDate } = this.instruction;
    return {
      kind,
      isin: required(isin, 'The ISIN'),
      quantity: required(quantity, 'The quantity'),
      account: required(account, 'The account'),
      settlementDate: required(settlementDate, 'The settlement date'),
    };
  }

  get claimant(): Claimant {
    return claimantOf(this.instruction);
  }

  /** What has not settled of the instruction, from one book of its position to another. */
  move(from: QuantityBook, to: QuantityBook): QuantityMove {
    const [{ isin, account }, quantity] = [this.terms, this.instruction.openQuantity()];
    const externalAccount = required(this.instruction.externalAccount, 'The external account');
    return { pool: this.claimant.pool, account, isin, externalAccount, from, to, quantity };
  }

  /** A transfer's securities stay on their external account, and only change their internal one. */
  movesOfTransfer(from: 'reserved' | 'leaving'): QuantityMove[] {
    const { targetPool, otherAccount } = this.instruction;
    const target = {
      pool: required(targetPool, 'The target pool'),
      account: required(otherAccount, 'The target account'),
    };
    return [this.move(from, 'custody'), { ...this.move('custody', 'available'), ...target }];
  }

  async book(...moves: QuantityMove[]): Promise<void> {
    this.ledger.post(await planMoves(this.ledger, moves));
  }

  become(status: InstructionStatus, reasons: Reason[] = []): void {
    Object.assign(this.instruction, { status, reasons });
    this.record(`instruction.${status}`, reasons.length > 0 ? { reasons } : {});
  }

  record(action: string, details: Record<string, unknown>): void {
    this.tx.record({ party: this.instruction.counterparty, action, subject: this.instruction.id, details });
  }

  advise(statuses: Statuses, outcome?: Outcome): void {
    const { id, reference, release, t2sReference } = this.instruction;
    this.reply(
      writeStatusAdvice({ reference, servicerReference: id, t2sReference, ...statuses }, release),
      outcome,
    );
  }

  settle(settledOn: IsoDate, ...moves: QuantityMove[]): Promise<void> {
    return this.settlePart(this.instruction.openQuantity(), settledOn, moves);
  }

  /** The instruction has settled when no part is left. */
  async settlePart(quantity: Decimal, settledOn: IsoDate, moves: QuantityMove[]): Promise<void> {
    const { id, reference, release, t2sReference, settledQuantity: previously } = this.instruction;
    await this.book(...moves.map((move) => ({ ...move, quantity })));
    this.instruction.settledQuantity = previously.plus(quantity);
    const remaining = this.instruction.openQuantity();
    if (remaining.isZero()) this.become('settled');
    else this.record('instruction.partly-settled', { quantity, remaining, settledOn });

    const otherParts = quantity.eq(this.terms.quantity) ? undefined : { previously, remaining };
    const confirmation = {
      ...this.terms,
      quantity,
      otherParts,
      reference,
      servicerReference: id,
      settledOn,
      t2sReference,
      otherSide: otherSideAtT2s(this.instruction),
    };
    this.reply(writeConfirmation(confirmation, release), remaining.isZero() ? 'done' : undefined);
  }

  /** Ends the instruction unsettled, and puts back whatever it had taken. */
  async abandon(status: 'rejected' | 'cancelled', reasons: Reason[]): Promise<void> {
    await this.undo();
    this.become(status, reasons);
    this.advise({ processing: { status, reasons } }, 'refused');
    if (this.instruction.isEnforced() && status === 'rejected') this.reportFailedEnforcement(reasons);
  }

  /** The task of a realisation closes when the pool is realised again. */
  private reportFailedEnforcement(reasons: Reason[]): void {
    const { id: subject, counterparty, reference, pool, isin, quantity, isRealisation } = this.instruction;
    const why = reasons.map(({ code, text }) => text ?? code).join('; ');
    const text = `${reference} for ${withSeparators(quantity?.toFixed() ?? '')} ${isin ?? ''} has been rejected: ${why}.`;
    const task = { counterparty, kind: ENFORCEMENT_REJECTED, subject, text };
    if (!isRealisation) return this.tx.alert(task);
    this.tx.tasks.raise({
      ...task,
      key: `${pool ?? ''}/${subject}`,
      text: `${text} Realise the pool again to take what is left.`,
    });
  }

  private async undo(): Promise<void> {
    const { kind, status } = this.instruction;
    if (status === 'received') return;
    if (status === 'awaiting-decision') await lapseTask(this.tx, this.instruction.id);
    if (kind === 'mobilisation') return this.book(this.move('incoming', 'expected'));
    const hasLeft = status === 'awaiting-credit-line' || status === 'instructed';
    await this.book(this.move(hasLeft ? 'leaving' : 'reserved', 'available'));
    await stopWaiting(this.ledger, this.claimant);
  }

  /** When an NCB has acted for a counterparty, both hear of it. */
  private reply(draft: Draft, outcome?: Outcome): void {
    const { id: subject, sender, counterparty, ncb, messageId } = this.instruction;
    for (const to of unique([sender, counterparty])) {
      this.tx.send({ to, ncb, subject, ...(to === sender && { inReplyTo: messageId, outcome }) }, draft);
    }
  }
}
