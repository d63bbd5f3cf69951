import { RowRepository } from '../repository';
import type { StoredObligor } from './claim';

const OBLIGORS = `SELECT obligor.* FROM unnest($2::text[]) AS wanted (key),
  LATERAL (SELECT * FROM obligor WHERE id = key AND counterparty = $1 LIMIT 1) AS obligor`;

export class ObligorRepository extends RowRepository<StoredObligor> {
  byIds(counterparty: string, ids: string[]): Promise<StoredObligor[]> {
    return this.select(OBLIGORS, [counterparty, ids]);
  }
}
