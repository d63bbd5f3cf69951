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

export const SecretHoldersAndLoans = forwardOnly('SecretHoldersAndLoans', 14, [TRIPARTY]);
