import { forwardOnly } from './forward-only';

const COLLATERAL = 'securities + credit_claims + triparty + external + deposits + cash + cash_interest';
const NEW_TOTALS = `
  ADD credit_claims euro NOT NULL DEFAULT 0, ADD triparty euro NOT NULL DEFAULT 0, ADD external euro NOT NULL DEFAULT 0`;

const POOLS = `
  ALTER TABLE pool DROP collateral, DROP free, ${NEW_TOTALS};
  ALTER TABLE pool
    ADD collateral numeric GENERATED ALWAYS AS (${COLLATERAL}) STORED,
    ADD free numeric GENERATED ALWAYS AS (
      trunc((${COLLATERAL}) * relative_limit_percent * 0.01, 2) - credit - frozen - committed
    ) STORED;
  ALTER TABLE pool_day ${NEW_TOTALS};

  CREATE TABLE external_collateral (
    pool text REFERENCES pool,
    type text,
    amount euro NOT NULL CHECK (amount >= 0),
    reported_at timestamptz NOT NULL,
    PRIMARY KEY (pool, type)
  );
  CREATE TABLE emergency_liquidity (
    counterparty text PRIMARY KEY REFERENCES party,
    credit euro NOT NULL,
    collateral euro NOT NULL,
    reported_at timestamptz NOT NULL
  );
`;

// The large tables have no foreign keys, which would cost a look-up for each row. The audit checks them instead.
const CLAIMS = `
  CREATE TABLE claim_range (
    counterparty text PRIMARY KEY REFERENCES party,
    range integer NOT NULL UNIQUE,
    issued integer NOT NULL DEFAULT 0
  );
  INSERT INTO claim_range SELECT counterparty, row_number() OVER (ORDER BY counterparty) - 1
  FROM pool JOIN account ON account.pool = pool.id WHERE type = 'credit-claims' GROUP BY counterparty;

  -- A hash of the haircuts and close links that a pool's claims were last valued with.
  CREATE TABLE claim_basis (pool text PRIMARY KEY REFERENCES pool, hash text NOT NULL);

  CREATE TABLE obligor (
    id text COLLATE "C",
    counterparty text COLLATE "C",
    name text,
    country text NOT NULL,
    riad_code text,
    default_probability_percent numeric,
    PRIMARY KEY (id, counterparty)
  );
  CREATE TABLE claim (
    id text COLLATE "C" PRIMARY KEY,
    counterparty text COLLATE "C" NOT NULL,
    reference text COLLATE "C" NOT NULL,
    status text NOT NULL,
    account text,
    pool text CHECK (pool IS NOT NULL OR status NOT IN ('mobilised', 'leaving')),
    outstanding euro NOT NULL CHECK (outstanding >= 0),
    currency text NOT NULL,
    maturity_date date NOT NULL,
    interest_type text NOT NULL,
    subordinated boolean NOT NULL,
    governing_law text NOT NULL,
    debtor text COLLATE "C" NOT NULL,
    guarantor text COLLATE "C",
    particulars jsonb NOT NULL,
    value euro NOT NULL CHECK (value = 0 OR status = 'mobilised'),
    haircut_percent numeric,
    zero_because text,
    revalue_on date,
    UNIQUE (counterparty, reference)
  );
  CREATE INDEX ON claim (debtor);
  CREATE INDEX ON claim (guarantor) WHERE guarantor IS NOT NULL;
  CREATE INDEX ON claim (pool, revalue_on) WHERE pool IS NOT NULL;

  CREATE TABLE claim_event (
    claim text COLLATE "C",
    id bigint GENERATED ALWAYS AS IDENTITY,
    business_date date NOT NULL,
    what text NOT NULL,
    cause text,
    account text,
    outstanding euro NOT NULL,
    haircut_percent numeric,
    value euro NOT NULL,
    PRIMARY KEY (claim, id)
  );
  CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON claim_event EXECUTE FUNCTION refuse_change();

  CREATE TABLE claim_file (
    id text PRIMARY KEY,
    arrival bigint NOT NULL,
    counterparty text NOT NULL REFERENCES party,
    ncb text,
    sender text NOT NULL,
    reference text NOT NULL,
    message_id text,
    received_at timestamptz NOT NULL,
    received_on date NOT NULL,
    after_cut_off boolean NOT NULL,
    pages jsonb NOT NULL,
    status text NOT NULL,
    reasons jsonb NOT NULL,
    reported_pages integer NOT NULL,
    turn integer NOT NULL
  );
  CREATE UNIQUE INDEX ON claim_file (counterparty, reference) WHERE status <> 'rejected';
  CREATE INDEX ON claim_file (counterparty, status, arrival);

  CREATE TABLE claim_batch (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    file text NOT NULL REFERENCES claim_file,
    phase integer NOT NULL,
    position bigint NOT NULL,
    status text NOT NULL,
    due_on date,
    reported boolean NOT NULL,
    count integer NOT NULL,
    instructions jsonb NOT NULL
  );
  CREATE INDEX ON claim_batch (file, phase, position);
  CREATE INDEX ON claim_batch (due_on) WHERE status = 'future-dated';

  CREATE TABLE claim_instruction_id (counterparty text COLLATE "C", id text COLLATE "C", PRIMARY KEY (counterparty, id));
`;

const TRIPARTY = `
  CREATE TABLE triparty_agreement (pool text REFERENCES pool, agent text REFERENCES party, PRIMARY KEY (pool, agent));
  CREATE TABLE triparty_deal (
    agent text REFERENCES party,
    reference text,
    pool text NOT NULL REFERENCES pool,
    exposure euro NOT NULL,
    admitted euro NOT NULL,
    held euro NOT NULL,
    overstated euro NOT NULL,
    ceiling euro,
    value euro NOT NULL CHECK (value >= 0),
    stock_date date,
    stocks jsonb NOT NULL,
    PRIMARY KEY (agent, reference)
  );
  CREATE INDEX ON triparty_deal (pool);
  CREATE TABLE triparty_decrease (
    id text PRIMARY KEY,
    arrival bigint NOT NULL,
    agent text NOT NULL,
    reference text NOT NULL,
    deal text NOT NULL,
    pool text NOT NULL REFERENCES pool,
    counterparty text NOT NULL,
    received_at timestamptz NOT NULL,
    after_cut_off boolean NOT NULL,
    new_amount euro NOT NULL,
    status text NOT NULL,
    reasons jsonb NOT NULL,
    turn integer NOT NULL,
    UNIQUE (agent, reference),
    FOREIGN KEY (agent, deal) REFERENCES triparty_deal
  );
  CREATE INDEX ON triparty_decrease (pool, status);
`;

const AUTO_COLLATERAL = `
  CREATE TABLE announced_asset (recipient text, isin text, PRIMARY KEY (recipient, isin));
  CREATE TABLE data_delivery (
    id text PRIMARY KEY,
    arrival bigint GENERATED ALWAYS AS IDENTITY,
    recipient text NOT NULL,
    business_date date NOT NULL,
    kind text NOT NULL,
    count integer NOT NULL,
    status text NOT NULL,
    reason text
  );

  ALTER TABLE instruction ADD relocated_debt euro;
  CREATE UNIQUE INDEX ON instruction (reference) WHERE relocated_debt IS NOT NULL;

  -- Days that are planned already get the new event, just before the one that follows it.
  INSERT INTO day_event (business_date, name, scheduled_at, status)
  SELECT business_date, 'relocation',
    least((business_date + time '16:30') AT TIME ZONE 'Europe/Berlin', scheduled_at - interval '1 second'),
    CASE status WHEN 'planned' THEN status ELSE 'done' END
  FROM day_event WHERE name = 'margin-cash' AND business_date >= (SELECT business_date FROM installation);
`;

export const OtherCollateral = forwardOnly('OtherCollateral', 4, [POOLS, CLAIMS, TRIPARTY, AUTO_COLLATERAL]);
