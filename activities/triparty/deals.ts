import { valueOfDeal } from '../../domain/triparty/deal';
import { TripartyDeal } from '../../entities';
import { writeRows } from '../../entities/bulk';
import type { Ledger } from '../pools/ledger';

/** Stores a deal that has changed, and books what that does to its pool. */
export async function storeDeal(ledger: Ledger, deal: TripartyDeal): Promise<void> {
  const value = valueOfDeal(deal);
  ledger.changeTotal({ pool: deal.pool, book: 'triparty', by: value.minus(deal.value) });
  await writeRows(ledger.tx.manager, TripartyDeal, [Object.assign(deal, { value })], 'update');
}
