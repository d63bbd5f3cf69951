import { forwardOnly } from './forward-only';

const SETTLEMENTS = `
  ALTER TABLE journal_line ADD effective_date date;
  CREATE OR REPLACE VIEW custody_movement AS
    SELECT id, step, business_date, pool, account, external_account, unit AS isin,
      CASE from_book WHEN 'custody' THEN amount ELSE -amount END AS quantity,
      coalesce(effective_date, business_date) AS effective_date
    FROM journal_line WHERE external_account IS NOT NULL AND 'custody' IN (from_book, to_book);

  ALTER TABLE instruction ADD settled_quantity quantity NOT NULL DEFAULT 0;
  UPDATE instruction SET settled_quantity = quantity WHERE status = 'settled';
  CREATE TABLE settlement (
    instruction text REFERENCES instruction,
    message_id text,
    quantity quantity NOT NULL,
    previously quantity,
    settled_on date NOT NULL,
    PRIMARY KEY (instruction, message_id)
  );

  -- A correction is a further row, which may be negative.
  ALTER TABLE opening_balance ALTER quantity TYPE numeric, ADD is_correction boolean NOT NULL DEFAULT false,
    DROP CONSTRAINT opening_balance_pkey, ADD PRIMARY KEY (account, isin, external_account, feed);
  CREATE UNIQUE INDEX ON opening_balance (account, isin, external_account) WHERE NOT is_correction;
`;

const EVENTS = `
  -- Each time that a holding has been changed for a date that had ended.
  CREATE TABLE late_movement (isin text NOT NULL, effective_date date NOT NULL);
  CREATE INDEX ON late_movement (isin, effective_date);

  ALTER TABLE corporate_event ADD late_movements integer;
  UPDATE corporate_event event SET late_movements = 0
  WHERE status = 'entitled' OR status = 'completed' AND (
    id IN (SELECT entitlement.event FROM entitlement)
    OR id IN (SELECT subject FROM audit_event WHERE action = 'corporate-event.entitled')
  );
  ALTER TABLE event_job ADD corrects text REFERENCES event_job;
  CREATE INDEX ON event_job (corrects) WHERE corrects IS NOT NULL;
  ALTER TABLE event_part ADD is_correction boolean NOT NULL DEFAULT false;

  ALTER TABLE election ADD has_left_pool boolean NOT NULL DEFAULT false, ADD version integer NOT NULL DEFAULT 0;
  UPDATE election SET version = event.version FROM corporate_event event WHERE event.id = election.event;
`;

const STATEMENTS = `
  CREATE TABLE holding_statement (
    account text PRIMARY KEY REFERENCES external_account,
    date date NOT NULL,
    pages jsonb NOT NULL,
    last_page integer,
    bad_lines jsonb NOT NULL,
    is_complete boolean NOT NULL
  );
  INSERT INTO holding_statement
  SELECT account, max(found_on), '[1]', 1, '[]', true FROM reconciliation_break
  WHERE kind = 'holding' AND resolved_on IS NULL GROUP BY account;
`;

const TASKS = `
  UPDATE alert SET cause = latest.cause FROM (
    SELECT max(id) AS id, cause FROM (
      SELECT id, kind || '/' || subject AS cause FROM alert
      WHERE status = 'open' AND kind IN ('payment-mismatch', 'confirmation-mismatch')
      UNION ALL SELECT alert.id, concat_ws('/', alert.kind, break.kind, account, subject)
      FROM alert JOIN reconciliation_break break USING (subject)
      WHERE status = 'open' AND alert.kind = 'reconciliation-break' AND resolved_on IS NULL AND starts_with(
        text, CASE break.kind WHEN 'holding' THEN subject || ' on ' ELSE 'The credit line of ' END || account || ':'
      )
      UNION ALL SELECT id, concat_ws('/', kind, subject, said[1], said[2])
      FROM alert, regexp_match(text, ' on (.+) still waits for its (cash|confirmation)[.]$') AS said
      WHERE status = 'open' AND kind = 'payment-unmatched' AND said IS NOT NULL
    ) AS derived GROUP BY cause
  ) AS latest WHERE alert.id = latest.id;
`;

/** Nobody knows any more when these were asked for, so their time runs from now. */
const EXPECTATIONS = `
  INSERT INTO expectation (key, sender, party, pool, subject, what, due_at)
  SELECT key, sender, party, pool, subject, what,
    greatest((day + time '18:40') AT TIME ZONE 'Europe/Berlin', coalesce(pinned_time, now()) + interval '1 hour')
  FROM installation, (
    SELECT 't2s-settlement/' || id AS key, (SELECT min(bic) FROM party WHERE type = 't2s') AS sender, counterparty AS party, pool,
      id AS subject, format('T2S''s settlement of the %s %s', kind, reference) AS what, settlement_date AS day
    FROM instruction WHERE status = 'instructed'
    UNION ALL SELECT 't2s-cancellation/' || cancellation.id, (SELECT min(bic) FROM party WHERE type = 't2s'), counterparty, pool,
      instruction.id, format('T2S''s answer to the cancellation of the %s %s', kind, reference), NULL
    FROM cancellation JOIN instruction ON instruction.id = cancellation.instruction WHERE cancellation.status = 'pending'
    UNION ALL SELECT CASE election.status WHEN 'sent' THEN 'csd-election/' ELSE 'csd-cancellation/' END || election.id, csd, counterparty, pool,
      event.id, format('The CSD''s answer to %sinstruction %s for event %s',
        CASE election.status WHEN 'cancelling' THEN 'the cancellation of ' END, election.reference, event.reference), NULL
    FROM election JOIN corporate_event event ON event.id = election.event WHERE election.status IN ('sent', 'cancelling')
    UNION SELECT concat_ws('/', 'csd-confirmation', event.id, payment_date, held.id), csd, ncb, NULL,
      event.id, format('The CSD''s confirmation of %s %s on %s', type, reference, held.id), payment_date
    FROM corporate_event event JOIN entitlement ON entitlement.event = event.id JOIN external_account held ON held.id = entitlement.external_account
    WHERE status = 'entitled' AND kind = 'action' AND participation = 'MAND' AND payment_date IS NOT NULL AND NOT EXISTS (
      SELECT FROM event_job job WHERE job.event = event.id AND job.kind = 'payout' AND movement ->> 'account' = held.id
    )
  ) AS open WHERE sender IS NOT NULL ON CONFLICT DO NOTHING;
`;

export const EffectiveDates = forwardOnly('EffectiveDates', 15, [
  SETTLEMENTS,
  EVENTS,
  STATEMENTS,
  TASKS,
  EXPECTATIONS,
]);
