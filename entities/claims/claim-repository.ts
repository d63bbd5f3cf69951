import type { Loan, TwinPair } from '../../domain/claims/twins';
import type { IsoDate } from '../../domain/dates';
import { RowRepository } from '../repository';
import type { Claim } from './claim';

// Each key is looked up by itself, so that the cost never depends on what the planner believes of a table that is being filled.
const BY_REFERENCE = `SELECT claim.* FROM unnest($2::text[]) AS wanted (key),
  LATERAL (SELECT * FROM claim WHERE counterparty = $1 AND reference = key
    UNION ALL SELECT * FROM claim WHERE counterparty = $1 AND former_reference = key LIMIT 1) AS claim`;

const LACKING_FORMAT = `SELECT claim.* FROM unnest($2::text[]) AS wanted (key),
  LATERAL (SELECT * FROM claim WHERE counterparty = $1 AND reference = key AND may_lack_format LIMIT 1) AS claim`;

const BY_ID = `SELECT claim.* FROM unnest($2::text[]) AS wanted (key),
  LATERAL (SELECT * FROM claim WHERE id = key LIMIT 1) AS claim WHERE counterparty = $1`;

const WITH_CONTRACT_BY_DEBTOR = `SELECT claim.* FROM unnest($2::text[]) AS wanted (key),
  LATERAL (SELECT * FROM claim WHERE debtor = key OFFSET 0) AS claim
  WHERE counterparty = $1 AND pool IS NOT NULL AND particulars ?| '{contractNumber,contractId}'`;

const IS_PLEDGED = "status IN ('mobilised', 'leaving', 'realised')";

const NUMBER = "plain_key(particulars ->> 'contractNumber')";

// Each branch has a partial index. Echoes are kept apart, because thousands of banks may share one.
// Their condition is no plain equality, which the planner would rewrite until it no longer matched its index.
const BY_CONTRACT = `
  SELECT claim.id, reference, particulars, json_build_object('id', debtor, 'name', name, 'riadCode', riad_code) AS debtor
  FROM (
    SELECT found.* FROM unnest($2::text[]) AS wanted (key), LATERAL (
      SELECT * FROM claim WHERE ${IS_PLEDGED} AND ${NUMBER} = key AND ${NUMBER} <> plain_key(reference)
      UNION ALL SELECT * FROM claim WHERE ${IS_PLEDGED} AND plain_key(particulars ->> 'contractId') = key OFFSET 0
    ) AS found
    UNION ALL SELECT found.* FROM unnest($3::text[]) AS wanted (key), LATERAL (
      SELECT * FROM claim WHERE ${IS_PLEDGED} AND ${NUMBER} = key AND (${NUMBER} <> plain_key(reference)) IS FALSE OFFSET 0
    ) AS found
  ) AS claim, LATERAL (SELECT * FROM obligor WHERE id = debtor AND counterparty = claim.counterparty LIMIT 1) AS obligor
  WHERE claim.counterparty <> $1`;

export class ClaimRepository extends RowRepository<Claim> {
  /** Also by the reference that a claim had before. */
  byReferences(counterparty: string, references: string[]): Promise<Claim[]> {
    return this.select(BY_REFERENCE, [counterparty, references]);
  }

  byIds(counterparty: string, ids: string[]): Promise<Claim[]> {
    return this.select(BY_ID, [counterparty, ids]);
  }

  lackingFormat(counterparty: string, references: string[]): Promise<Claim[]> {
    return this.select(LACKING_FORMAT, [counterparty, references]);
  }

  pledgedWithContractBy(counterparty: string, debtors: string[]): Promise<Claim[]> {
    return this.select(WITH_CONTRACT_BY_DEBTOR, [counterparty, debtors]);
  }

  /** Under any of these contracts. A number that only echoes its claim's reference matches only those that are `stated`. */
  pledgedByOthers(
    counterparty: string,
    contracts: string[],
    stated: string[],
  ): Promise<(Loan & { id: string })[]> {
    return this.query(BY_CONTRACT, [counterparty, contracts, stated]);
  }

  async noteTwins(twins: TwinPair[], cause: string | null): Promise<void> {
    await this.query(
      'INSERT INTO claim_twin SELECT claim, twin, $2 FROM jsonb_populate_recordset(NULL::claim_twin, $1) ON CONFLICT DO NOTHING',
      [JSON.stringify(twins), cause],
    );
  }

  /** Those that have one of these obligors as debtor or guarantor. */
  mobilisedIdsOn(counterparty: string, obligors: string[]): Promise<string[]> {
    return this.column(
      `SELECT DISTINCT claim.id FROM unnest($2::text[]) AS changed (key), LATERAL (
         SELECT * FROM claim WHERE debtor = key UNION ALL SELECT * FROM claim WHERE guarantor = key OFFSET 0
       ) AS claim WHERE counterparty = $1 AND status = 'mobilised'`,
      [counterparty, obligors],
    );
  }

  idsInPoolOn(pool: string, obligors: string[]): Promise<string[]> {
    const sql =
      "SELECT id FROM claim WHERE pool = $1 AND status = 'mobilised' AND (debtor = ANY($2) OR guarantor = ANY($2))";
    return this.column(sql, [pool, obligors]);
  }

  idsToRevalue(wanted: { pool: string; until: IsoDate }[]): Promise<{ pool: string; ids: string[] }[]> {
    return this.query(
      `SELECT wanted.pool, ids FROM unnest($1::text[], $2::date[]) AS wanted (pool, until),
         LATERAL (SELECT array_agg(id) AS ids FROM claim WHERE claim.pool = wanted.pool AND revalue_on <= until) AS due WHERE ids IS NOT NULL`,
      [wanted.map(({ pool }) => pool), wanted.map(({ until }) => until)],
    );
  }

  poolsOfLeaving(ids: (string | undefined)[]): Promise<string[]> {
    return this.column("SELECT DISTINCT pool FROM claim WHERE id = ANY($1) AND status = 'leaving'", [ids]);
  }

  /** Makes the pool's claims the NCB's, with a line in the history of each. Returns how many. */
  realise(pool: string, date: IsoDate): Promise<number> {
    return this.value(
      `WITH taken AS (
         UPDATE claim SET status = 'realised', value = 0, haircut_percent = NULL, revalue_on = NULL
         WHERE pool = $1 AND status IN ('mobilised', 'leaving') RETURNING id, outstanding
       ), noted AS (
         INSERT INTO claim_event (claim, business_date, what, outstanding, value) SELECT id, $2, 'realised', outstanding, 0 FROM taken
       ) SELECT count(*) FROM taken`,
      [pool, date],
    );
  }
}
