import { RowRepository } from '../repository';
import type { CloseLink } from './institution';

export class CloseLinkRepository extends RowRepository<CloseLink> {
  /** The list of institutions adds the official name of each linked entity, and its branches. */
  entitiesLinkedTo(
    counterparties: string[],
    doubtful: boolean,
  ): Promise<{ counterparty: string; riadCode: string | null; name: string | null }[]> {
    return this.query(
      `WITH linked AS (
       SELECT bic AS counterparty, riad_code, name FROM party WHERE bic = ANY($1) AND NOT $2
       UNION ALL SELECT counterparty, riad_code, name FROM close_link WHERE counterparty = ANY($1) AND doubtful = $2
     )
     SELECT counterparty, riad_code AS "riadCode", name FROM linked
     UNION SELECT linked.counterparty, i.riad_code, i.name FROM linked
       JOIN institution i ON linked.riad_code IN (i.riad_code, i.head_riad_code)`,
      [counterparties, doubtful],
    );
  }
}
