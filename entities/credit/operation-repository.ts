import type { PaymentStatus } from '../../domain/credit/payments';
import { RowRepository } from '../repository';
import type { Operation } from './operation';

interface Part extends Pick<
  Operation,
  'counterparty' | 'status' | 'currency' | 'settlementDate' | 'maturityDate'
> {
  allotted: string;
  payment: PaymentStatus | null;
  hasDebt: boolean;
}

export class OperationRepository extends RowRepository<Operation> {
  /** Those that follow a key rate, and on which interest has been paid. */
  floatingAndPaid(pools: string[]): Promise<Operation[]> {
    return this.select(
      `SELECT * FROM operation WHERE pool = ANY($1) AND rate IS NULL
         AND (status = 'repaid' OR status = 'outstanding' AND (principal < allotted OR accrues_from IS NOT NULL))`,
      [pools],
    );
  }

  /** Each bank's part in one operation of one NCB. */
  partsOf(ncb: string, reference: string): Promise<Part[]> {
    return this.query(
      `SELECT operation.counterparty, operation.status, payment.status AS payment, allotted, currency,
         settlement_date AS "settlementDate", maturity_date AS "maturityDate", EXISTS (
           SELECT FROM debt WHERE debt.pool = pool.id AND kind = 'repayment' AND debt.reference = $2 AND debt.status = 'open'
         ) AS "hasDebt"
       FROM pool JOIN operation ON (operation.counterparty, operation.reference, operation.pool) = (pool.counterparty, $2, pool.id)
         LEFT JOIN payment ON payment.id = operation.payment
       WHERE ncb = $1 ORDER BY 1`,
      [ncb, reference],
    );
  }
}
