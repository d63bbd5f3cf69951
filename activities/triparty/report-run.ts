import { Any } from 'typeorm';
import { Decimal, formatEuro, ZERO } from '../../domain/money';
import { isOvervalued, worthOf } from '../../domain/triparty/deal';
import { type TripartyDeal, type TripartyDecrease } from '../../entities';
import type { ReportedDeal, TripartyReport } from '../../messages/triparty/report';
import type { Ledger } from '../ledger/ledger';
import { loadMarkets, type Markets } from '../reference-data/markets';
import { appraise, storeDeals, valueOfStock } from './deals';
import { decreasesUnderWay, settleDecrease } from './decreases';
import { euro, raiseFinding, resolveFinding } from './tasks';

/** One report, with its pools locked. What it says is booked, since the agent holds the securities. */
export class ReportRun {
  private constructor(
    private readonly ledger: Ledger,
    private readonly kind: TripartyReport['kind'],
    private readonly markets: Markets,
    private readonly decreaseOf: (deal: TripartyDeal) => TripartyDecrease | undefined,
    private readonly mayIncrease: (deal: TripartyDeal) => boolean,
  ) {}

  static async open(ledger: Ledger, agent: string, { kind, deals }: TripartyReport): Promise<ReportRun> {
    const { db, time } = ledger.tx;
    const bics = ledger.pools.map(({ counterparty }) => counterparty);
    const isins = deals.flatMap(({ stocks }) => stocks.map(({ isin }) => isin));
    const parties = await db.parties.findBy({ bic: Any(bics) });
    const blocked = new Set(
      parties.filter(({ blockedAreas }) => blockedAreas.includes('mobilisation')).map(({ bic }) => bic),
    );
    const agreed = new Set((await db.tripartyAgreements.findBy({ agent })).map(({ pool }) => pool));
    return new ReportRun(
      ledger,
      kind,
      await loadMarkets(db, time.businessDate, isins, bics),
      await decreasesUnderWay(ledger),
      ({ pool, isRealised }) =>
        !isRealised && agreed.has(pool) && !blocked.has(ledger.pool(pool).counterparty),
    );
  }

  apply(deal: TripartyDeal, reported: ReportedDeal): void {
    const { ledger, kind } = this;
    const { exposure, counterparty } = reported;
    this.reconcileAmount(deal, exposure);
    if (kind === 'stocks') this.takeStocks(deal, reported);
    else this.takeFlow(deal, reported);
    deal.admitted = this.mayIncrease(deal) ? exposure : Decimal.min(exposure, deal.admitted);
    deal.exposure = exposure;
    appraise(deal, this.decreaseOf(deal)?.newAmount);
    storeDeals(ledger, [deal]);
    const { agent, pool, reference: subject, value } = deal;
    const details = { agent, pool, amount: formatEuro(exposure), value: formatEuro(value) };
    ledger.tx.record({ party: counterparty, action: `triparty.${kind}-reported`, subject, details });
  }

  /** For an open deal that the complete stocks do not have. That confirms an approved closure. */
  miss(deal: TripartyDeal): void {
    const { reference, pool, exposure } = deal;
    const decrease = this.decreaseOf(deal);
    if (decrease?.status === 'approved' && decrease.newAmount.isZero()) {
      const { counterparty } = decrease;
      this.apply(deal, { reference, counterparty, pool, exposure: ZERO, held: ZERO, stocks: [] });
    } else {
      const text = 'it is missing from the stocks, and counts by the last known ones';
      raiseFinding(this.ledger, deal, 'missing', { amount: exposure, text });
    }
  }

  private reconcileAmount(deal: TripartyDeal, exposure: Decimal): void {
    const { ledger } = this;
    const decrease = this.decreaseOf(deal);
    const approved = decrease?.status === 'approved' ? decrease : undefined;
    const rise = exposure.minus(deal.exposure);
    const released = Decimal.min(approved?.newAmount ?? deal.exposure, deal.exposure).minus(exposure);
    deal.unapproved = Decimal.max(
      ZERO,
      deal.unapproved.plus(Decimal.max(ZERO, released)).minus(Decimal.max(ZERO, rise)),
    );
    // A further release is news, even if the NCB has acknowledged the last.
    if (released.gt(0)) resolveFinding(ledger, deal, 'unapproved');

    if (approved?.newAmount.gte(exposure)) {
      settleDecrease(ledger.tx, approved);
      deal.ceiling = null;
    }
    if (this.kind === 'stocks' && rise.gt(0)) {
      const text = `the agent's stocks have ${euro(exposure)}, and its flows had ${euro(deal.exposure)}`;
      raiseFinding(ledger, deal, 'unannounced', { amount: rise, text, isNews: true });
    } else resolveFinding(ledger, deal, 'unannounced');
    if (deal.ceiling?.lt(exposure) && !rise.isZero()) {
      const text = `the agent reports ${euro(exposure)}, which does not count in full until it carries out or cancels its decrease`;
      raiseFinding(ledger, deal, 'capped', { amount: exposure.minus(deal.ceiling), text });
    }
  }

  /** The agent's word on the securities is replaced by our own prices and haircuts. */
  private takeStocks(deal: TripartyDeal, reported: ReportedDeal): void {
    this.list(deal, reported);
    const ours = worthOf(deal.stocks, null);
    deal.stockDate = this.ledger.tx.time.businessDate;
    deal.afterFlow = null;
    deal.overstated = isOvervalued(reported.held, ours) ? reported.held.minus(ours) : ZERO;
    resolveFinding(this.ledger, deal, 'missing');
  }

  /** A flow's securities may be only those that moved. So they are the stocks only if there were none before. */
  private takeFlow(deal: TripartyDeal, reported: ReportedDeal): void {
    if (deal.exposure.isZero()) {
      this.list(deal, reported);
      deal.stockDate = null;
    }
    if (deal.exposure.isZero() || reported.exposure.isZero()) deal.overstated = ZERO;
    deal.afterFlow = Decimal.max(ZERO, reported.held.minus(deal.overstated));
  }

  private list(deal: TripartyDeal, { counterparty, stocks }: ReportedDeal): void {
    deal.valuedOn = this.ledger.tx.time.businessDate;
    deal.stocks = stocks.map(({ isin, quantity }) => {
      const value = valueOfStock(this.markets, counterparty, isin, quantity);
      return { isin, quantity: quantity.toFixed(), value, listedValue: value };
    });
  }
}
