import { forwardOnly } from './forward-only';

const TRIPARTY = `
ALTER TABLE triparty_deal ADD after_flow euro, ADD unapproved euro NOT NULL DEFAULT 0,
  ADD is_realised boolean NOT NULL DEFAULT false, ADD valued_on date;

-- What differs from the sum of the stocks has come from a flow.
UPDATE triparty_deal SET (stocks, after_flow) = (
  SELECT coalesce(jsonb_agg(stock || jsonb_build_object('listedValue', stock -> 'value') ORDER BY place), '[]'),
    nullif(held, coalesce(sum((stock ->> 'value')::numeric), 0))
  FROM jsonb_array_elements(stocks) WITH ORDINALITY AS listed (stock, place)
);
UPDATE triparty_deal SET overstated = 0 WHERE exposure = 0;

CREATE TABLE triparty_refused_line (
  agent text REFERENCES party,
  reference text,
  party text REFERENCES party,
  report text,
  PRIMARY KEY (agent, reference, party)
);

UPDATE alert SET cause = latest.cause, amount = latest.amount FROM (
  SELECT max(alert.id) AS id, concat_ws('/', alert.kind, 'triparty', finding, agent, reference) AS cause, at_stake AS amount
  FROM triparty_deal deal
    CROSS JOIN LATERAL (VALUES
      ('overvalued', ' of ' || agent || ': the agent values', overstated),
      ('held', ' of ' || agent || ': its increase', exposure - admitted),
      ('capped', ' of ' || agent || ': it counts with', exposure - ceiling),
      ('missing', ' is missing from the stocks of ' || agent, exposure)
    ) AS known (finding, wording, at_stake)
    JOIN alert ON alert.pool = deal.pool AND starts_with(alert.text, 'Triparty transaction ' || reference || wording)
  WHERE alert.status = 'open' GROUP BY 2, 3
) AS latest WHERE alert.id = latest.id;

INSERT INTO expectation (key, sender, party, pool, subject, what, due_at)
SELECT 'triparty-decrease/' || id, agent, counterparty, pool, id,
  format('The report of %s on the approved decrease of triparty transaction %s', agent, deal), received_at + interval '1 hour'
FROM triparty_decrease WHERE status = 'approved';
`;

// Replays the audit trail. An approved request is recorded as its author's, in the same transaction as its approval.
export const HOLDERS = `
ALTER TABLE party_user ADD holders jsonb NOT NULL DEFAULT '[]';
ALTER TABLE approval ADD author_holders jsonb NOT NULL DEFAULT '[]', ADD first_half_hash text;

DO $$
DECLARE
  event record;
  approver text;
  replaced text;
  receivers text[];
  names jsonb := '{}';
BEGIN
  CREATE TEMPORARY TABLE unmatched (approval text, at timestamptz, author text, decider text, action text, subject text);
  FOR event IN
    SELECT * FROM audit_event WHERE action IN (
      'user.created', 'user.token-replaced', 'user.password-set', 'user.changed', 'approval.entered', 'approval.approved'
    ) ORDER BY id
  LOOP
    IF event.action = 'approval.entered' THEN
      UPDATE approval SET author_holders = holders FROM party_user
      WHERE approval.id = event.subject AND status = 'pending' AND party_user.id = entered_by;
      CONTINUE;
    ELSIF event.action = 'approval.approved' THEN
      INSERT INTO unmatched SELECT id, event.at, entered_by, decided_by, action, coalesce(input #>> '{params,id}', input #>> '{body,id}')
      FROM approval JOIN (VALUES
        ('post /api/v1/users', 'user.created'), ('put /api/v1/users/{id}', 'user.changed'),
        ('post /api/v1/users/{id}/token', 'user.token-replaced'), ('post /api/v1/users/{id}/password', 'user.password-set')
      ) AS known (route, action) USING (route) WHERE id = event.subject;
      CONTINUE;
    END IF;

    DELETE FROM unmatched WHERE approval = (
      SELECT min(approval) FROM unmatched WHERE (at, author, action, subject) = (event.at, event.user_id, event.action, event.subject)
    ) RETURNING decider INTO approver;
    replaced := CASE event.action WHEN 'user.changed' THEN 'certificate' WHEN 'user.password-set' THEN 'password' ELSE 'token' END;
    receivers := ARRAY[coalesce(approver, event.user_id)];
    IF replaced = 'certificate' THEN
      CONTINUE WHEN names ->> event.subject IS NOT DISTINCT FROM event.details ->> 'distinguishedName';
      names := names || jsonb_build_object(event.subject, event.details -> 'distinguishedName');
      receivers := CASE WHEN names ->> event.subject IS NOT NULL THEN ARRAY[event.user_id, approver] END;
    END IF;

    UPDATE party_user AS held SET holders = (
      SELECT coalesce(jsonb_agg(DISTINCT holder), '[]') FROM (
        SELECT holder FROM jsonb_array_elements(held.holders) AS holder WHERE holder ->> 'secret' <> replaced
        UNION ALL SELECT holder || jsonb_build_object('secret', replaced)
        FROM party_user AS receiver, jsonb_array_elements(
          receiver.holders || jsonb_build_object('user', receiver.id, 'byApproval', approver IS NOT NULL)
        ) AS holder WHERE receiver.id = ANY(receivers) AND holder ->> 'user' <> held.id
      ) AS remaining
    ) WHERE held.id = event.subject;
  END LOOP;
  DROP TABLE unmatched;
END $$;
`;

export const LOANS = `
CREATE FUNCTION plain_key(text) RETURNS text LANGUAGE sql IMMUTABLE PARALLEL SAFE RETURN upper(translate($1, ' #,./:_-', '') COLLATE "C");

CREATE INDEX claim_by_contract_number ON claim (plain_key(particulars ->> 'contractNumber'))
  WHERE status IN ('mobilised', 'leaving', 'realised') AND plain_key(particulars ->> 'contractNumber') <> plain_key(reference);
CREATE INDEX claim_by_echoed_reference ON claim (plain_key(particulars ->> 'contractNumber'))
  WHERE status IN ('mobilised', 'leaving', 'realised') AND (plain_key(particulars ->> 'contractNumber') <> plain_key(reference)) IS FALSE;
CREATE INDEX claim_by_contract_id ON claim (plain_key(particulars ->> 'contractId'))
  WHERE status IN ('mobilised', 'leaving', 'realised') AND plain_key(particulars ->> 'contractId') IS NOT NULL;

-- Claims that look like one loan, and may both be pledged. The file is the one that the NCB has approved, or null for what was pledged unchecked.
CREATE TABLE claim_twin (claim text COLLATE "C", twin text COLLATE "C", file text REFERENCES claim_file, PRIMARY KEY (claim, twin));

WITH pledged AS (
  SELECT DISTINCT claim.id, counterparty, contract, is_echo, plain_key(known_as) AS debtor,
    coalesce(plain_key(particulars ->> 'loanType') LIKE 'SYND%', false) AS is_syndicated
  FROM claim JOIN obligor USING (counterparty), unnest(ARRAY[obligor.id, name, riad_code]) AS known_as, LATERAL (VALUES
    (plain_key(particulars ->> 'contractNumber'), plain_key(particulars ->> 'contractNumber') = plain_key(reference)),
    (plain_key(particulars ->> 'contractId'), false)
  ) AS stated (contract, is_echo)
  WHERE obligor.id = debtor AND status IN ('mobilised', 'leaving', 'realised') AND contract <> '' AND plain_key(known_as) <> ''
)
INSERT INTO claim_twin SELECT DISTINCT one.id, other.id, NULL FROM pledged one JOIN pledged other USING (contract, debtor)
WHERE one.counterparty <> other.counterparty AND NOT one.is_echo AND NOT (one.is_syndicated AND other.is_syndicated);
`;

export const SecretHoldersAndLoans = forwardOnly('SecretHoldersAndLoans', 14, [TRIPARTY, HOLDERS, LOANS]);
