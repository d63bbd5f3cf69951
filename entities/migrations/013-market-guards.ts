import { forwardOnly } from './forward-only';

// A new database gets all its migrations in one transaction, so an installation that another wrote is an earlier release's.
const GUARDS = `
CREATE TABLE market_guards (
  id integer PRIMARY KEY DEFAULT 1 CHECK (id = 1),
  mode text NOT NULL CHECK (mode IN ('hold', 'warn')),
  price_move_percent numeric NOT NULL DEFAULT 20,
  rate_move_percent numeric NOT NULL DEFAULT 10,
  list_loss_percent numeric NOT NULL DEFAULT 10,
  stale_after_days integer NOT NULL DEFAULT 5,
  worthless_after_days integer NOT NULL DEFAULT 20,
  feeds_due_at text NOT NULL DEFAULT '18:30',
  CHECK (stale_after_days <= worthless_after_days)
);
INSERT INTO market_guards (mode)
SELECT CASE WHEN business_date IS NULL AND xmin = pg_current_xact_id()::xid THEN 'hold' ELSE 'warn' END FROM installation;

CREATE TABLE held_change (
  id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  feed text NOT NULL REFERENCES feed,
  arrival bigint NOT NULL,
  kind text NOT NULL,
  subject text NOT NULL,
  date date NOT NULL,
  last numeric NOT NULL,
  value numeric NOT NULL,
  cause text NOT NULL,
  accrued numeric,
  pool_factor numeric,
  theoretical boolean NOT NULL DEFAULT false,
  file bytea,
  status text NOT NULL DEFAULT 'held',
  decided_by text,
  decided_at timestamptz,
  reason text
);
CREATE INDEX ON held_change (feed);
CREATE INDEX ON held_change (kind, subject) WHERE status = 'held';

ALTER TABLE feed ADD user_id text, ADD replaced_list text;
UPDATE feed SET user_id = loaded.user_id FROM audit_event loaded
WHERE waiting_file IS NOT NULL AND action = 'feed.loaded' AND subject = feed.id;
ALTER TABLE price ADD arrival bigint NOT NULL DEFAULT 0;
ALTER TABLE exchange_rate ADD arrival bigint NOT NULL DEFAULT 0;
ALTER TABLE asset ADD arrival bigint NOT NULL DEFAULT 0;
`;

// Each payout and reversal that changed a factor has left a row in feed, whatever became of the price that bore it.
const POOL_FACTORS = `
CREATE TABLE pool_factor (
  isin text,
  date date,
  event text DEFAULT '',
  factor numeric NOT NULL CHECK (factor >= 0),
  arrival bigint NOT NULL DEFAULT 0,
  is_void boolean NOT NULL DEFAULT false,
  PRIMARY KEY (isin, date, event)
);
INSERT INTO pool_factor (isin, date, factor) SELECT isin, date, pool_factor FROM price WHERE pool_factor IS NOT NULL;
ALTER TABLE price DROP pool_factor;

CREATE TEMPORARY TABLE paid AS
SELECT e.id, isin, (factors ->> 'previous')::numeric AS previous, (factors ->> 'next')::numeric AS next,
  max(feed.arrival) AS arrival, least(payment_date, min(booked)) AS date, max(booked) AS booked,
  bool_or(NOT EXISTS (SELECT FROM event_job r JOIN feed USING (id) WHERE r.reverses = job.id)) AS stands
FROM corporate_event e JOIN event_job job ON job.event = e.id AND job.kind = 'payout' JOIN feed ON feed.id = job.id,
  greatest(received_on, (loaded_at AT TIME ZONE 'Europe/Berlin')::date) AS booked
WHERE factors IS NOT NULL GROUP BY e.id;

UPDATE pool_factor f SET is_void = true FROM paid
WHERE f.isin = paid.isin AND f.date >= paid.date AND previous <> next AND CASE
  WHEN stands THEN f.date <= booked AND (factor = previous OR next < previous AND factor > next)
  ELSE factor = next
END;
INSERT INTO pool_factor (isin, date, event, factor, arrival, is_void) SELECT isin, date, id, next, arrival, NOT stands FROM paid;
INSERT INTO pool_factor (isin, date, factor)
SELECT isin, date - 1, previous FROM paid
WHERE previous <> 1 AND NOT EXISTS (SELECT FROM pool_factor f WHERE f.isin = paid.isin AND f.date < paid.date)
ON CONFLICT DO NOTHING;

WITH needed AS (
  INSERT INTO feed (id, kind, loaded_at, rows, applied)
  SELECT 'pool-factors-recovered', 'pool-factor', coalesce(pinned_time, now()), 0, false FROM installation
  WHERE EXISTS (
    SELECT FROM position WHERE isin IN (SELECT isin FROM paid) AND (valuation #>> '{inputs,poolFactor}')::numeric <> coalesce((
      SELECT factor FROM pool_factor f WHERE f.isin = position.isin AND date <= business_date AND NOT is_void
      ORDER BY date DESC, factor LIMIT 1
    ), 1)
  ) RETURNING id
)
INSERT INTO wakeup (process)
SELECT jsonb_build_object('type', 'revaluation', 'key', jsonb_build_array(id), 'subject', id, 'reference', id) FROM needed;
DROP TABLE paid;
`;

const EXPECTED = `
ALTER TABLE data_delivery ADD is_replaced boolean NOT NULL DEFAULT false;
UPDATE data_delivery SET is_replaced = true WHERE business_date < (SELECT business_date FROM installation);
CREATE INDEX ON data_delivery (recipient) WHERE NOT is_replaced;

INSERT INTO expectation (key, sender, party, subject, what, due_at)
SELECT DISTINCT 'collateral-data/' || recipient, recipient, 'TRGTXECMXXX', recipient,
  'The answer of ' || recipient || ' to the collateral data', coalesce(pinned_time, now()) + interval '1 hour'
FROM data_delivery, installation WHERE status = 'sent' AND NOT is_replaced;

INSERT INTO expectation (key, sender, party, subject, what, due_at)
SELECT 'feed/' || kind, 'TRGTXECMXXX', 'TRGTXECMXXX', kind, 'The daily file of ' || kind,
  (business_date + time '18:30') AT TIME ZONE 'Europe/Berlin'
FROM feed, installation WHERE kind IN ('prices', 'fx-rates', 'eligible-assets')
GROUP BY kind, business_date HAVING (max(loaded_at) AT TIME ZONE 'Europe/Berlin')::date < business_date;
`;

export const MarketGuards = forwardOnly('MarketGuards', 13, [GUARDS, POOL_FACTORS, EXPECTED]);
