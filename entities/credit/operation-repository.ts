import { RowRepository } from '../repository';
import type { Operation } from './operation';

export class OperationRepository extends RowRepository<Operation> {
  /** Those that follow a key rate, and on which interest has been paid. */
  floatingAndPaid(pools: string[]): Promise<Operation[]> {
    return this.select(
      `SELECT * FROM operation WHERE pool = ANY($1) AND rate IS NULL
         AND (status = 'repaid' OR status = 'outstanding' AND (principal < allotted OR accrues_from IS NOT NULL))`,
      [pools],
    );
  }
}
