import { Queries } from '../repository';

const MOST_OF_A_KIND = 5;

/** $1 is the pattern, $2 the owners of readable pools, and $3 the parties in scope. */
const KINDS = {
  party: `SELECT bic AS id, name AS title, bic AS detail FROM party WHERE bic = ANY($3) AND (name ILIKE $1 OR bic ILIKE $1) ORDER BY name`,
  pool: `SELECT id, id, name FROM pool JOIN party ON bic = counterparty WHERE counterparty = ANY($2)
    AND (id ILIKE $1 OR name ILIKE $1 OR id IN (SELECT pool FROM account WHERE id ILIKE $1)) ORDER BY id`,
  asset: `SELECT isin, concat(issuer_name, ' ', trim_scale(coupon_percent), '% ', extract(year FROM maturity_date)), isin FROM asset, installation
    WHERE isin ILIKE $1 OR issuer_name ILIKE $1 AND maturity_date > business_date ORDER BY issuer_name, maturity_date`,
  instruction: `SELECT id, reference, concat(kind, ', ', status) FROM instruction
    WHERE counterparty = ANY($3) AND (reference ILIKE $1 OR id ILIKE $1) ORDER BY arrival DESC`,
  claim: `SELECT id, reference, debtor FROM claim WHERE counterparty = ANY($3) AND (reference ILIKE $1 OR id ILIKE $1 OR debtor ILIKE $1)`,
  operation: `SELECT DISTINCT reference, reference, type FROM operation
    WHERE counterparty = ANY($2) AND reference ILIKE $1 AND type NOT LIKE '%marginal-lending'`,
  request: `SELECT pool, reference, kind FROM credit_request WHERE counterparty = ANY($2) AND reference ILIKE $1 ORDER BY id DESC`,
  event: `SELECT id, reference, isin FROM corporate_event
    WHERE reference ILIKE $1 AND id IN (SELECT event FROM event_holder WHERE counterparty = ANY($2))`,
};
export type FoundKind = keyof typeof KINDS;
export const FOUND_KINDS = Object.keys(KINDS) as FoundKind[];

const ALL_KINDS = Object.entries(KINDS)
  .map(([kind, sql]) => `SELECT '${kind}' AS kind, * FROM (${sql} LIMIT ${MOST_OF_A_KIND}) AS found`)
  .join(' UNION ALL ');

export class SearchQueries extends Queries {
  find(
    pattern: string,
    owners: string[],
    inScope: string[],
  ): Promise<{ kind: FoundKind; id: string; title: string; detail: string }[]> {
    return this.query(ALL_KINDS, [pattern, owners, inScope]);
  }
}
