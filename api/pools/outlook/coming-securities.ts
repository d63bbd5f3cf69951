import { In } from 'typeorm';
import { required } from '../../../domain/collections';
import type { IsoDate } from '../../../domain/dates';
import { previousBusinessDay } from '../../../domain/day/calendar';
import { type Decimal, HUNDRED, quotient, withSeparators, ZERO } from '../../../domain/money';
import { revaluationOf } from '../../../domain/pools/causes';
import { couponsDetachedBy } from '../../../domain/securities/accrued-interest';
import { hasMatured } from '../../../domain/securities/asset';
import type { HaircutSchedules } from '../../../domain/securities/haircuts';
import type { InstructionStatus } from '../../../domain/securities/instruction';
import { conservativeQuantity } from '../../../domain/securities/position';
import { withChangeover } from '../../../domain/securities/valuation';
import type { Instruction, Position } from '../../../entities';
import { politely } from '../../threads/politely';
import { ComingProceeds, type Proceeds } from './coming-proceeds';
import type { Draft } from './draft';
import type { Effects } from './effects';
import { Holdings } from './holdings';

/** A delivery in one of these still counts for its pool. */
const BEFORE_COVER: InstructionStatus[] = ['future-dated', 'accepted', 'awaiting-cover'];
const UNDER_WAY: InstructionStatus[] = [...BEFORE_COVER, 'awaiting-credit-line', 'instructed'];

/** A draft's securities and pending instructions, as the days pass. */
export class ComingSecurities {
  private constructor(
    private readonly draft: Draft,
    private readonly effects: Effects,
    private readonly holdings: Holdings,
    private readonly proceeds: ComingProceeds,
    private pending: Instruction[],
  ) {}

  static async load(draft: Draft, effects: Effects): Promise<ComingSecurities> {
    const { id: pool, counterparty } = draft.pool;
    const open = await draft.ledger.tx.db.instructions.find({
      where: [
        { counterparty, pool, kind: 'mobilisation', status: In(UNDER_WAY) },
        { counterparty, pool, status: In(BEFORE_COVER) },
        { counterparty, targetPool: pool, status: In(UNDER_WAY) },
      ],
      order: { arrival: 'ASC' },
    });
    const goingEx = await draft.ledger.tx.db.positions.isinsWithExCouponPeriod(pool);
    const holdings = await Holdings.load(draft, [...goingEx, ...open.flatMap(({ isin }) => isin ?? [])]);
    const proceeds = await ComingProceeds.load(
      draft,
      goingEx.flatMap((isin) => holdings.market(isin) ?? []),
    );
    return new ComingSecurities(draft, effects, holdings, proceeds, open);
  }

  /** Values the positions for a new date, and returns the euro that their issuers pay on it. */
  async startDay(date: IsoDate, schedules: HaircutSchedules): Promise<Proceeds[]> {
    const { holdings, effects, proceeds } = this;
    const yesterday = previousBusinessDay(date);
    holdings.bend = (market) => withChangeover({ ...market, date, schedules });
    for await (const position of politely(holdings.positions)) {
      const { isin, value, valuation } = position;
      const market = required(holdings.market(isin), `Asset ${isin}`);
      const { asset } = market;
      const nominal = conservativeQuantity(position);
      // Yesterday was their record date.
      const coupons = couponsDetachedBy(asset, yesterday, date).filter(({ exDate }) => exDate > yesterday);
      for (const coupon of coupons) proceeds.entitle(market, nominal, quotient(coupon.percent), coupon.date);
      const change = holdings.revalue(position);
      if (hasMatured(asset, date)) {
        effects.add('redemptions', change, isin);
        if (!hasMatured(asset, yesterday)) proceeds.entitle(market, nominal, HUNDRED, date);
      } else {
        const { haircuts = ZERO, exchangeRates = ZERO } = revaluationOf({ value, valuation }, position);
        effects.add('haircuts', haircuts, isin);
        effects.add('changeover', exchangeRates, isin);
        effects.add(
          coupons.length > 0 ? 'coupons' : 'accrual',
          change.minus(haircuts).minus(exchangeRates),
          isin,
        );
      }
    }
    return proceeds.takeDue(date);
  }

  /** Settles the instructions that are due and have cover, in order of arrival. Returns whether any did. */
  settleWhatIsDue(): boolean {
    const count = this.pending.length;
    this.pending = this.pending.filter(
      (instruction) => !this.isDue(instruction) || !this.settle(instruction),
    );
    return this.pending.length < count;
  }

  /** Says which instructions are left waiting for cover. */
  noteWaiting(): void {
    for (const { kind, quantity, isin } of this.pending.filter((each) => this.isDue(each))) {
      const what = `${withSeparators(quantity?.toFixed() ?? '')} ${isin ?? ''}`;
      this.effects.note(`The ${kind} of ${what} waits for cover.`);
    }
  }

  cutOff(): void {
    this.pending = this.pending.filter((instruction) => !this.isDue(instruction));
  }

  private isDue({ settlementDate }: Instruction): boolean {
    return required(settlementDate, 'The settlement date') <= this.draft.ledger.tx.time.businessDate;
  }

  private settle(instruction: Instruction): boolean {
    const { ledger, pool } = this.draft;
    const { kind, account, otherAccount, targetPool, status } = instruction;
    const isin = required(instruction.isin, 'The ISIN');
    const quantity = instruction.openQuantity();
    const externalAccount = required(instruction.externalAccount, 'The external account');
    const on = (id: string | null): Position =>
      this.holdings.at({ account: required(id, 'The account'), isin, externalAccount });
    const move = (id: string | null, by: Decimal): void =>
      this.effects.add('instructions', this.holdings.move(on(id), by), isin);

    if (kind === 'mobilisation') move(account, quantity);
    else if (instruction.pool === pool.id && BEFORE_COVER.includes(status)) {
      const by = this.holdings.appraise(on(account), quantity.negated()).value.minus(on(account).value);
      const { marginCall } = ledger.figuresAfter(pool.id, {
        totals: [{ pool: pool.id, book: 'securities', by }],
      });
      if (marginCall.gt(0) && targetPool !== pool.id && !instruction.isRealisation) return false;
      move(account, quantity.negated());
    }
    if (targetPool === pool.id) move(otherAccount, quantity);
    return true;
  }
}
