import { RowRepository } from '../repository';
import type { TripartyDeal } from './deal';

export class TripartyDealRepository extends RowRepository<TripartyDeal> {
  /** Each agent with each NCB for which it holds something. */
  agentsAndNcbs(): Promise<{ agent: string; ncb: string }[]> {
    return this.query(
      'SELECT DISTINCT agent, ncb FROM triparty_deal JOIN pool ON pool.id = triparty_deal.pool WHERE exposure > 0',
    );
  }
}
