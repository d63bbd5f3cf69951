import type { OrderStatus } from '../../domain/pools/credit-line';
import type { CreditLineOrder } from '../pools/credit-line-order';
import { RowRepository } from '../repository';

export class CreditLineOrderRepository extends RowRepository<CreditLineOrder> {
  async setStatus(id: string, status: OrderStatus): Promise<void> {
    await this.manager.query('UPDATE credit_line_order SET status = $2 WHERE id = $1', [id, status]);
  }
}
