import { Decimal, formatEuro, ZERO } from '../../domain/money';
import { valuePosition } from '../../domain/securities/valuation';
import { ceilingFor, valueOfDeal, worthOf } from '../../domain/triparty/deal';
import { TripartyDeal } from '../../entities';
import type { Ledger } from '../ledger/ledger';
import type { Markets } from '../reference-data/markets';
import { followDeal } from './tasks';

export function newDeal(agent: string, reference: string, pool: string): TripartyDeal {
  return {
    ...{ agent, reference, pool },
    ...{ exposure: ZERO, admitted: ZERO, held: ZERO, overstated: ZERO, unapproved: ZERO, value: ZERO },
    ...{ afterFlow: null, ceiling: null, stockDate: null, valuedOn: null, lastReport: null },
    stocks: [],
    isRealised: false,
  };
}

export function valueOfStock(
  markets: Markets,
  counterparty: string,
  isin: string,
  quantity: Decimal,
): string {
  const market = markets(isin, counterparty);
  return formatEuro(market ? valuePosition(quantity, market).value : ZERO);
}

/** `newAmount` is that of a decrease whose value has left the pool. What will remain of it falls with the securities. */
export function appraise(deal: TripartyDeal, newAmount: Decimal | undefined): void {
  deal.held = worthOf(deal.stocks, deal.afterFlow);
  if (deal.ceiling && newAmount) deal.ceiling = Decimal.min(deal.ceiling, ceilingFor(deal, newAmount));
}

/** Stores deals that have changed, and books what that does to their pools. */
export function storeDeals(ledger: Ledger, deals: TripartyDeal[], cause?: 'prices'): void {
  for (const deal of deals) {
    const value = valueOfDeal(deal);
    const by = value.minus(deal.value);
    ledger.changeTotal({ pool: deal.pool, book: 'triparty', by, revaluation: cause && { [cause]: by } });
    deal.value = value;
    followDeal(ledger, deal);
  }
  ledger.tx.write(TripartyDeal, deals, 'update');
}
