import { RowRepository } from '../repository';
import type { CreditRequest } from './credit-request';

export class CreditRequestRepository extends RowRepository<CreditRequest> {
  async replacePayment(earlier: string, later: string): Promise<void> {
    await this.manager.query('UPDATE credit_request SET payment = $2 WHERE payment = $1', [earlier, later]);
  }
}
