import { RENAMED_KINDS, type Renaming } from '../../domain/access/mergers';
import { RowRepository } from '../repository';
import { Merger } from './merger';
// In all of these, $1 is the absorbed counterparty and $2 its successor.

const usedByBoth = (table: string, condition = 'true'): string =>
  `counterparty = $1 AND ${condition} AND reference IN (SELECT reference FROM ${table} WHERE counterparty = $2 AND ${condition})`;

/** Our own id takes the place of the reference. */
const renameToId = (table: string, condition?: string): string => `
  WITH old AS (SELECT id, reference FROM ${table} WHERE ${usedByBoth(table, condition)}),
  renamed AS (UPDATE ${table} SET reference = id WHERE id IN (SELECT id FROM old))
  SELECT reference AS was, id AS becomes FROM old ORDER BY 1`;

/** Both have taken part in the same tender. Payments and debts name an operation by its reference. */
const RENAME_OPERATIONS = `
  WITH old AS (SELECT reference AS was, left(reference, 23) || '/' || $1 AS becomes FROM operation WHERE ${usedByBoth('operation')}),
  operations AS (UPDATE operation SET reference = becomes FROM old WHERE counterparty = $1 AND reference = was),
  requests AS (UPDATE credit_request SET operation = becomes FROM old WHERE counterparty = $1 AND operation = was),
  debts AS (
    UPDATE debt SET reference = becomes FROM old
    WHERE counterparty = $1 AND reference = was AND kind IN ('repayment', 'interest-correction', 'reversed-allotment')
  ),
  payments AS (
    UPDATE payment SET legs = (
      SELECT jsonb_agg(CASE WHEN becomes IS NULL THEN leg ELSE leg || jsonb_build_object('operation', becomes) END ORDER BY place)
      FROM jsonb_array_elements(legs) WITH ORDINALITY AS part (leg, place)
        LEFT JOIN old ON was = leg ->> 'operation' AND leg ->> 'book' NOT IN ('proceeds', 'fees')
    )
    WHERE counterparty = $1 AND EXISTS (SELECT FROM jsonb_array_elements(legs) AS leg JOIN old ON was = leg ->> 'operation')
  )
  SELECT * FROM old ORDER BY 1`;

const RATING = '(name, country, riad_code, default_probability_percent, rated_until, rating_system)';

/** The same id may be another borrower's, or have another rating. */
const DIFFERING_OBLIGORS = `
  SELECT id FROM obligor own WHERE counterparty = $1 AND EXISTS (
    SELECT FROM obligor WHERE counterparty = $2 AND id = own.id AND ${RATING} IS DISTINCT FROM ${RATING.replace(/\w+/g, 'own.$&')}
  )`;

/** Close links go by the name and the code, for which the id stands in. */
const RENAME_OBLIGORS = `
  WITH old AS (SELECT id AS was, left(id, 128) || '/' || $1 AS becomes FROM (${DIFFERING_OBLIGORS}) AS differing),
  obligors AS (
    UPDATE obligor SET id = becomes, name = coalesce(name, was), riad_code = coalesce(riad_code, was)
    FROM old WHERE counterparty = $1 AND id = was
  ),
  claims AS (
    UPDATE claim SET debtor = coalesce((SELECT becomes FROM old WHERE was = debtor), debtor),
      guarantor = coalesce((SELECT becomes FROM old WHERE was = guarantor), guarantor)
    WHERE counterparty = $1 AND (debtor IN (SELECT was FROM old) OR guarantor IN (SELECT was FROM old))
  )
  SELECT * FROM old ORDER BY 1`;

const RENAMINGS: Record<Renaming['kind'], string> = {
  instruction: renameToId('instruction', 'NOT repeats_reference'),
  'credit-request': renameToId('credit_request', 'NOT repeats_reference'),
  'claim-file': renameToId('claim_file', "status <> 'rejected'"),
  claim: renameToId('claim'),
  operation: RENAME_OPERATIONS,
  obligor: RENAME_OBLIGORS,
};

const keepKey = (table: string, key: string): string =>
  `UPDATE ${table} SET workflow_key = ${key} WHERE counterparty = $1 AND workflow_key IS NULL AND $2 <> ''`;

const BY_REFERENCE = `
  CASE WHEN repeats_reference THEN jsonb_build_array(counterparty, reference, id) ELSE jsonb_build_array(counterparty, reference) END`;

/** Before anything is renamed. A delivery then names its receipt by our id. */
const BEFORE_RENAMING = [
  keepKey('instruction', BY_REFERENCE),
  keepKey(
    'credit_request',
    `CASE kind WHEN 'contingency-lending' THEN jsonb_build_array(counterparty, id) ELSE ${BY_REFERENCE} END`,
  ),
  keepKey('claim_file', 'jsonb_build_array(counterparty, reference)'),
  keepKey('debt', 'jsonb_build_array(counterparty, id)'),
  `UPDATE instruction delivery SET follows = receipt.id FROM instruction receipt
   WHERE delivery.counterparty = $1 AND receipt.counterparty = $1 AND receipt.reference = delivery.follows
     AND NOT receipt.repeats_reference AND $2 <> ''`,
];

const change =
  (column: string) =>
  (table: string): string =>
    `UPDATE ${table} SET ${column} = $2 WHERE ${column} = $1`;

const TO_SUCCESSOR = [
  'DELETE FROM obligor WHERE counterparty = $1 AND id IN (SELECT id FROM obligor WHERE counterparty = $2)',
  'UPDATE claim SET former_reference = NULL WHERE counterparty = $1 AND former_reference IN (SELECT unnest(ARRAY[reference, former_reference]) FROM claim WHERE counterparty = $2)',
  ...['instruction', 'operation', 'payment', 'credit_request', 'debt', 'invoice', 'penalty'].map(
    change('counterparty'),
  ),
  ...['claim', 'obligor', 'claim_file', 'triparty_decrease', 'event_holder', 'election', 'close_link'].map(
    change('counterparty'),
  ),
  ...['instruction', 'cancellation', 'credit_request', 'claim_file'].map(change('sender')),
  'UPDATE election SET sender = $2 WHERE sender = $1 AND reference NOT IN (SELECT reference FROM election WHERE sender = $2)',
  change('party')('expectation'),
  change('successor')('party'),
  "UPDATE alert SET counterparty = $2 WHERE counterparty = $1 AND (status = 'open' OR cause IS NOT NULL)",
  'UPDATE party SET group_manager = nullif($2, bic) WHERE group_manager = $1',
  // What the absorbed bank has issued or owes is now the successor's own.
  'INSERT INTO close_link (counterparty, riad_code, name, doubtful) SELECT $2, riad_code, name, false FROM party WHERE bic = $1',
  'INSERT INTO claim_instruction_id SELECT $2, id FROM claim_instruction_id WHERE counterparty = $1 ON CONFLICT DO NOTHING',
  'INSERT INTO claim_range SELECT $2, (SELECT count(*) FROM claim_range) FROM claim_range WHERE counterparty = $1 ON CONFLICT (counterparty) DO NOTHING',
  `UPDATE claim_range SET issued = CASE counterparty WHEN $1 THEN 0 ELSE (SELECT sum(issued) FROM claim_range WHERE counterparty IN ($1, $2)) END
   WHERE counterparty IN ($1, $2)`,
  `WITH old AS (DELETE FROM emergency_liquidity WHERE counterparty = $1 RETURNING *)
   INSERT INTO emergency_liquidity AS own SELECT $2, credit, collateral, reported_at FROM old
   ON CONFLICT (counterparty) DO UPDATE SET credit = own.credit + excluded.credit, collateral = own.collateral + excluded.collateral`,
];

/** Here $1 and $2 are pools. Unpaid margin stays behind, and lapses with the call. */
const INTO_POOL = [
  ...[
    'account',
    'position',
    'instruction',
    'operation',
    'payment',
    'cash_movement',
    'credit_request',
    'penalty',
    'claim',
  ].map(change('pool')),
  ...[
    'triparty_deal',
    'triparty_decrease',
    'event_holder',
    'entitlement',
    'election',
    'event_part',
    'owed_security',
  ].map(change('pool')),
  ...['pool_waiter', 'expectation'].map(change('pool')),
  change('target_pool')('instruction'),
  change('merged_into')('pool'),
  "UPDATE debt SET pool = $2 WHERE pool = $1 AND kind <> 'margin'",
  "UPDATE alert SET pool = $2 WHERE pool = $1 AND (status = 'open' OR cause IS NOT NULL)",
  `WITH old AS (DELETE FROM triparty_agreement WHERE pool = $1 RETURNING agent)
   INSERT INTO triparty_agreement SELECT $2, agent FROM old ON CONFLICT DO NOTHING`,
  `WITH old AS (DELETE FROM claim_basis WHERE pool = $1 RETURNING pool)
   INSERT INTO claim_basis SELECT $2, '' FROM old ON CONFLICT (pool) DO UPDATE SET hash = ''`,
  `WITH old AS (DELETE FROM external_collateral WHERE pool = $1 RETURNING *)
   INSERT INTO external_collateral AS own SELECT $2, type, amount, reported_at FROM old
   ON CONFLICT (pool, type) DO UPDATE SET amount = own.amount + excluded.amount`,
  `WITH old AS (DELETE FROM credit_freezing WHERE pool = $1 RETURNING *)
   INSERT INTO credit_freezing AS own SELECT $2, purpose, amount, set_by_ncb FROM old
   ON CONFLICT (pool, purpose) DO UPDATE SET amount = own.amount + excluded.amount, set_by_ncb = own.set_by_ncb OR excluded.set_by_ncb`,
];

export class MergerRepository extends RowRepository<Merger> {
  /** An event's step reads its holders before it locks their pools, so none may be under way. */
  async holdEventsStill(): Promise<void> {
    await this.query('LOCK TABLE corporate_event IN EXCLUSIVE MODE');
  }

  /** The instructions of a waiting file would hit the successor's claim or obligor of the same name. */
  hasAmbiguousFile({ absorbed, successor }: Pick<Merger, 'absorbed' | 'successor'>): Promise<boolean> {
    return this.hasRows(
      `SELECT FROM claim_file WHERE counterparty = $1 AND status NOT IN ('done', 'rejected')
         AND (EXISTS (SELECT FROM claim WHERE ${usedByBoth('claim')}) OR EXISTS (${DIFFERING_OBLIGORS}))`,
      [absorbed, successor],
    );
  }

  /** All the absorbed counterparty's records become the successor's. Returns the references that had to change for that. */
  async handOver({ absorbed, successor }: Merger): Promise<Renaming[]> {
    const parties = [absorbed, successor];
    for (const sql of BEFORE_RENAMING) await this.query(sql, parties);
    const renamed: Renaming[][] = [];
    for (const kind of RENAMED_KINDS) {
      const rows = await this.query<Omit<Renaming, 'kind'>[]>(RENAMINGS[kind], parties);
      renamed.push(rows.map((row) => ({ kind, ...row })));
    }
    for (const sql of TO_SUCCESSOR) await this.query(sql, parties);
    return renamed.flat();
  }

  /** The caller moves the totals and the quantities in the journal. */
  async moveRecords(from: string, into: string): Promise<void> {
    for (const sql of INTO_POOL) await this.query(sql, [from, into]);
  }

  /** What an outside system means, if it still uses the names of a counterparty that has been absorbed. */
  async namesToday(
    counterparty: string,
    kind: Renaming['kind'],
    reference: string,
  ): Promise<Record<'counterparty' | 'reference', string>> {
    const merger = await this.firstWhere({ absorbed: counterparty, status: 'merged' });
    if (!merger) return { counterparty, reference };
    const renaming = merger.renamed.find((each) => each.kind === kind && each.was === reference);
    return this.namesToday(merger.successor, kind, renaming?.becomes ?? reference);
  }
}
