import { In, LessThan } from 'typeorm';
import { isPast } from '../../domain/day/business-time';
import { formatEuro, withSeparators } from '../../domain/money';
import type { Progress } from '../../domain/processes';
import { refusal, ruleReasonFor, TRIPARTY_RULES as RULES, type Refusal } from '../../domain/rules';
import {
  ceilingFor,
  OPEN_DECREASE_STATUSES,
  valueOfDeal,
  type DecreaseStatus,
} from '../../domain/triparty/deal';
import { Party, TripartyDeal, TripartyDecrease } from '../../entities';
import { writeResponse } from '../../messages/triparty/decrease';
import { isApproved, lapseTask, verdictOn } from '../access/tasks';
import type { Ledger } from '../pools/ledger';
import { takeTurn } from '../pools/take-turn';
import { askForCover, askForLowerLine, stopWaiting, type Claimant } from '../pools/waiting';
import type { Transaction } from '../transaction';
import { storeDeal } from './deals';

type Next = 'go on' | 'wait';

/** One decrease inside one step, with its pool locked. */
export class DecreaseRun {
  private constructor(
    private readonly ledger: Ledger,
    private readonly decrease: TripartyDecrease,
    private readonly deal: TripartyDeal,
    private readonly party: Party,
  ) {}

  static async open(ledger: Ledger, decrease: TripartyDecrease): Promise<DecreaseRun> {
    const { manager } = ledger.tx;
    const deal = await manager.findOneByOrFail(TripartyDeal, {
      agent: decrease.agent,
      reference: decrease.deal,
    });
    return new DecreaseRun(
      ledger,
      decrease,
      deal,
      await manager.findOneByOrFail(Party, { bic: decrease.counterparty }),
    );
  }

  advance(): Promise<Next> {
    switch (this.decrease.status) {
      case 'received':
        return this.check();
      case 'awaiting-decision':
        return this.applyDecision();
      case 'awaiting-cover':
        return this.takeValueOutOfPool();
      case 'awaiting-credit-line':
        return this.approveOnceLineIsLowered();
      default:
        return Promise.resolve('wait');
    }
  }

  /** Ends it unsettled. Whatever had left the pool counts again. */
  async abandon(status: 'rejected' | 'cancelled', refusals: Refusal[] = []): Promise<Next> {
    const { ledger, decrease } = this;
    if (['awaiting-credit-line', 'approved'].includes(decrease.status)) await this.setCeiling(null);
    await stopWaiting(ledger, decrease);
    await lapseTask(ledger.tx, decrease.id);
    this.become(status, refusals);
    if (status === 'rejected') this.respond();
    return 'wait';
  }

  private get claimant(): Claimant {
    return { pool: this.decrease.pool, arrival: this.decrease.arrival, process: this.decrease.process() };
  }

  private get isBlocked(): boolean {
    return this.party.blockedAreas.includes('demobilisation');
  }

  private async check(): Promise<Next> {
    const { agent, deal, arrival, newAmount, afterCutOff } = this.decrease;
    const refusals: Refusal[] = [];
    if (newAmount.gte(this.deal.exposure))
      refusals.push(
        refusal(
          RULES.lower,
          `${formatEuro(newAmount)} is not below the present ${formatEuro(this.deal.exposure)}`,
        ),
      );
    if (
      await this.ledger.tx.manager.existsBy(TripartyDecrease, {
        agent,
        deal,
        arrival: LessThan(arrival),
        status: In(OPEN_DECREASE_STATUSES),
      })
    )
      refusals.push(refusal(RULES.oneAtATime, 'An earlier decrease is under way'));
    if (afterCutOff) refusals.push(refusal(RULES.beforeCutOff, 'The cut-off has passed'));
    if (this.isBlocked)
      refusals.push(refusal(RULES.notBlocked, 'The counterparty is blocked for demobilisation'));
    if (refusals.length > 0) return this.abandon('rejected', refusals);

    const isLarge = this.party.demobilisationThreshold?.lt(this.deal.exposure.minus(newAmount));
    return isLarge
      ? this.hold('large-demobilisation', 'It is above the threshold')
      : this.takeValueOutOfPool();
  }

  private async hold(kind: 'large-demobilisation' | 'blocked', why: string): Promise<Next> {
    const { id: subject, counterparty, pool, deal, newAmount } = this.decrease;
    const [from, to] = [this.deal.exposure, newAmount].map((amount) => withSeparators(formatEuro(amount)));
    const text = `The decrease of triparty transaction ${deal} from ${from ?? ''} to ${to ?? ''} waits. ${why}.`;
    this.ledger.tx.alert({ counterparty, kind, subject, pool, text, process: this.decrease.process() });
    await stopWaiting(this.ledger, this.decrease);
    this.become('awaiting-decision', [refusal(RULES.ncbApproves, why)]);
    return 'go on';
  }

  private async applyDecision(): Promise<Next> {
    const verdict = await verdictOn(this.ledger.tx, this.decrease.id);
    if (verdict.status === 'open') return 'wait';
    if (verdict.status === 'approved') return this.takeValueOutOfPool();
    return this.abandon('rejected', [refusal(RULES.ncbApproves, verdict.text)]);
  }

  private async isHeldByBlock(): Promise<boolean> {
    return this.isBlocked && !(await isApproved(this.ledger.tx, this.decrease.id, 'blocked'));
  }

  private async takeValueOutOfPool(): Promise<Next> {
    if (await this.isHeldByBlock())
      return this.hold('blocked', 'The counterparty is blocked for demobilisation');
    const { ledger, deal } = this;
    const { pool, newAmount, status } = this.decrease;
    const ceiling = ceilingFor(deal, newAmount);
    const by = valueOfDeal(Object.assign(new TripartyDeal(), deal, { ceiling })).minus(deal.value);
    const { marginCall } = ledger.figuresAfter(pool, { totals: [{ pool, book: 'triparty', by }] });
    const answer = await askForCover(ledger, this.claimant, marginCall.isZero());
    if (answer === 'granted') {
      await this.setCeiling(ceiling);
      this.become('awaiting-credit-line');
      return 'go on';
    }
    const shortfall =
      answer === 'short'
        ? [refusal(RULES.cover, `Pool ${pool} would be short by ${formatEuro(marginCall)}`)]
        : [];
    if (answer === 'short' && isPast(ledger.tx.time, 'securities-cut-off'))
      return this.abandon('rejected', shortfall);
    if (status !== 'awaiting-cover') this.become('awaiting-cover', shortfall);
    return 'wait';
  }

  private async approveOnceLineIsLowered(): Promise<Next> {
    const answer = (await this.isHeldByBlock()) ? 'short' : await askForLowerLine(this.ledger, this.claimant);
    if (answer === 'waiting') return 'wait';
    if (answer === 'refused')
      return this.abandon('rejected', [refusal(RULES.lineLowered, 'CLM has refused the lower credit line')]);
    await stopWaiting(this.ledger, this.decrease);
    if (answer === 'short') {
      await this.setCeiling(null);
      this.become('awaiting-cover');
      return 'go on';
    }
    this.become('approved');
    this.respond();
    return 'wait';
  }

  private setCeiling(ceiling: TripartyDeal['ceiling']): Promise<void> {
    return storeDeal(this.ledger, Object.assign(this.deal, { ceiling }));
  }

  private become(status: DecreaseStatus, refusals: Refusal[] = []): void {
    const reasons = refusals.map(ruleReasonFor);
    const { id: subject, counterparty: party } = Object.assign(this.decrease, { status, reasons });
    this.ledger.tx.record({ party, action: `triparty-decrease.${status}`, subject, details: { reasons } });
  }

  private respond(): void {
    const { id, agent, reference, deal, counterparty, newAmount, pool, reasons } = this.decrease;
    const { ncb } = this.ledger.pool(pool);
    // The details are the bank's and the NCB's business.
    const rules = Object.values(RULES).filter((rule) => reasons.some(({ code }) => code === rule.code));
    this.ledger.tx.send(
      { to: agent, ncb, subject: id },
      writeResponse(id, { reference, deal, ncb, counterparty, newAmount }, rules),
    );
  }
}

export function advanceDecrease(
  tx: Transaction,
  id: string,
  turn: number,
): Promise<Progress<DecreaseStatus>> {
  return takeTurn(
    tx,
    { entity: TripartyDecrease, id, turn, poolsOf: ({ pool }) => [pool] },
    async (ledger, record) => ({
      record,
      waits: (await (await DecreaseRun.open(ledger, record)).advance()) === 'wait',
    }),
  );
}
