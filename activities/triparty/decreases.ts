import { Any, In, LessThan } from 'typeorm';
import { indexBy } from '../../domain/collections';
import { isPast } from '../../domain/day/business-time';
import { formatEuro } from '../../domain/money';
import { refusal, type Refusal, ruleReasonFor, TRIPARTY_RULES as RULES } from '../../domain/rules';
import {
  ceilingFor,
  type DecreaseStatus,
  OPEN_DECREASE_STATUSES,
  valueOfDeal,
} from '../../domain/triparty/deal';
import { type Party, TripartyDeal, TripartyDecrease } from '../../entities';
import { answerAllegement, stopExpectingOutcome } from '../connectors/agents';
import { isApproved, lapseTask, verdictOn } from '../ledger/decisions';
import type { Ledger } from '../ledger/ledger';
import type { Transaction } from '../ledger/transaction';
import { askForCover, askForLowerLine, type Claimant, stopWaiting } from '../ledger/waiting';
import { storeDeals } from './deals';
import { euro } from './tasks';

export type Next = 'go on' | 'wait';

export const REALISED = refusal(RULES.notBlocked, 'The NCB has realised the transaction');

/** In these, the value has left the pool. */
const UNDER_WAY: DecreaseStatus[] = ['awaiting-credit-line', 'approved'];

export async function decreasesUnderWay({
  tx,
  pools,
}: Ledger): Promise<(deal: TripartyDeal) => TripartyDecrease | undefined> {
  const where = { pool: Any(pools.map(({ id }) => id)), status: In(UNDER_WAY) };
  const byDeal = indexBy(await tx.db.tripartyDecreases.findBy(where), ({ agent, deal }) => agent + deal);
  return ({ agent, reference }) => byDeal.get(agent + reference);
}

/** The agent has carried it out. */
export function settleDecrease(tx: Transaction, decrease: TripartyDecrease): void {
  decrease.status = 'settled';
  tx.write(TripartyDecrease, [decrease], 'update');
  tx.record({ party: decrease.counterparty, action: 'triparty-decrease.settled', subject: decrease.id });
  stopExpectingOutcome(tx, decrease);
  tx.wake(decrease.process(), 'agentReported');
}

/** One decrease inside one step, with its pool locked. */
export class DecreaseRun {
  private constructor(
    private readonly ledger: Ledger,
    private readonly decrease: TripartyDecrease,
    private readonly deal: TripartyDeal,
    private readonly party: Party,
  ) {}

  static async open(ledger: Ledger, decrease: TripartyDecrease): Promise<DecreaseRun> {
    const { db } = ledger.tx;
    const deal = await db.tripartyDeals.findOneByOrFail({
      agent: decrease.agent,
      reference: decrease.deal,
    });
    return new DecreaseRun(
      ledger,
      decrease,
      deal,
      await db.parties.findOneByOrFail({ bic: decrease.counterparty }),
    );
  }

  /** Ends it unsettled. Whatever had left the pool counts again. */
  async abandon(status: 'rejected' | 'cancelled', refusals: Refusal[] = []): Promise<Next> {
    const { ledger, decrease } = this;
    if (UNDER_WAY.includes(decrease.status)) this.setCeiling(null);
    stopExpectingOutcome(ledger.tx, decrease);
    await stopWaiting(ledger, decrease);
    await lapseTask(ledger.tx, decrease.id);
    this.become(status, refusals);
    if (status === 'rejected') answerAllegement(ledger.tx, decrease, ledger.pool(decrease.pool).ncb);
    return 'wait';
  }

  private get claimant(): Claimant {
    return { pool: this.decrease.pool, arrival: this.decrease.arrival, process: this.decrease.process() };
  }

  private get isBlocked(): boolean {
    return this.party.blockedAreas.includes('demobilisation');
  }

  async check(): Promise<Next> {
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
      await this.ledger.tx.db.tripartyDecreases.existsBy({
        agent,
        deal,
        arrival: LessThan(arrival),
        status: In(OPEN_DECREASE_STATUSES),
      })
    )
      refusals.push(refusal(RULES.oneAtATime, 'An earlier decrease is under way'));
    if (afterCutOff) refusals.push(refusal(RULES.beforeCutOff, 'The cut-off has passed'));
    if (this.deal.isRealised) refusals.push(REALISED);
    else if (this.isBlocked)
      refusals.push(refusal(RULES.notBlocked, 'The counterparty is blocked for demobilisation'));
    if (refusals.length > 0) return this.abandon('rejected', refusals);

    const isLarge = this.party.demobilisationThreshold?.lt(this.deal.exposure.minus(newAmount));
    return isLarge
      ? this.hold('large-demobilisation', 'It is above the threshold')
      : this.takeValueOutOfPool();
  }

  private async hold(kind: 'large-demobilisation' | 'blocked', why: string): Promise<Next> {
    const { id: subject, counterparty, pool, deal, newAmount } = this.decrease;
    const { exposure } = this.deal;
    const text = `The decrease of triparty transaction ${deal} from ${euro(exposure)} to ${euro(newAmount)} waits. ${why}.`;
    const amount = exposure.minus(newAmount);
    this.ledger.tx.alert({
      counterparty,
      kind,
      subject,
      pool,
      text,
      amount,
      process: this.decrease.process(),
    });
    await stopWaiting(this.ledger, this.decrease);
    this.become('awaiting-decision', [refusal(RULES.ncbApproves, why)]);
    return 'go on';
  }

  async applyDecision(): Promise<Next> {
    const verdict = await verdictOn(this.ledger.tx, this.decrease.id);
    if (verdict.status === 'open') return 'wait';
    if (verdict.status === 'approved') return this.takeValueOutOfPool();
    return this.abandon('rejected', [refusal(RULES.ncbApproves, verdict.text)]);
  }

  private async isHeldByBlock(): Promise<boolean> {
    return this.isBlocked && !(await isApproved(this.ledger.tx, this.decrease.id, 'blocked'));
  }

  async takeValueOutOfPool(): Promise<Next> {
    if (await this.isHeldByBlock())
      return this.hold('blocked', 'The counterparty is blocked for demobilisation');
    const { ledger, deal } = this;
    const { pool, newAmount, status } = this.decrease;
    const ceiling = ceilingFor(deal, newAmount);
    const by = valueOfDeal(Object.assign(new TripartyDeal(), deal, { ceiling })).minus(deal.value);
    const { marginCall } = ledger.figuresAfter(pool, { totals: [{ pool, book: 'triparty', by }] });
    const answer = await askForCover(ledger, this.claimant, marginCall.isZero());
    if (answer === 'granted') {
      this.setCeiling(ceiling);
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

  async approveOnceLineIsLowered(): Promise<Next> {
    const answer = (await this.isHeldByBlock()) ? 'short' : await askForLowerLine(this.ledger, this.claimant);
    if (answer === 'waiting') return 'wait';
    if (answer === 'refused')
      return this.abandon('rejected', [refusal(RULES.lineLowered, 'CLM has refused the lower credit line')]);
    await stopWaiting(this.ledger, this.decrease);
    if (answer === 'short') {
      this.setCeiling(null);
      this.become('awaiting-cover');
      return 'go on';
    }
    this.become('approved');
    answerAllegement(this.ledger.tx, this.decrease, this.ledger.pool(this.decrease.pool).ncb);
    return 'wait';
  }

  private setCeiling(ceiling: TripartyDeal['ceiling']): void {
    storeDeals(this.ledger, [Object.assign(this.deal, { ceiling })]);
  }

  private become(status: DecreaseStatus, refusals: Refusal[] = []): void {
    const reasons = refusals.map(ruleReasonFor);
    const { id: subject, counterparty: party } = Object.assign(this.decrease, { status, reasons });
    this.ledger.tx.record({ party, action: `triparty-decrease.${status}`, subject, details: { reasons } });
  }
}
