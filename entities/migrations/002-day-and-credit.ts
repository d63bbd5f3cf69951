import { forwardOnly } from './forward-only';

const DAY = `
  -- Null until the first day is planned, which needs the calendar.
  ALTER TABLE installation ADD business_date date;

  CREATE TABLE day_event (
    business_date date,
    name text,
    scheduled_at timestamptz NOT NULL UNIQUE,
    status text NOT NULL,
    finished_at timestamptz,
    stages_done text[] NOT NULL DEFAULT '{}',
    stage text,
    pages integer NOT NULL DEFAULT 0,
    cursor text NOT NULL DEFAULT '',
    PRIMARY KEY (business_date, name)
  );
  CREATE INDEX ON day_event (scheduled_at) WHERE status <> 'done';

  ALTER TABLE wakeup ADD subject text GENERATED ALWAYS AS (process ->> 'subject') STORED, ADD tries integer NOT NULL DEFAULT 0;
  CREATE INDEX ON wakeup (subject);

  ALTER TABLE feed ADD arrival bigint NOT NULL DEFAULT nextval('arrival'), ADD waiting_file bytea, ADD options jsonb;

  ALTER TABLE instruction ADD on_hold boolean NOT NULL DEFAULT false, ADD other_party_alias jsonb;
  ALTER TABLE instruction ADD received_on date, ADD after_cut_off boolean NOT NULL DEFAULT false;
  UPDATE instruction SET received_on = audit_event.business_date FROM audit_event
    WHERE audit_event.subject = instruction.id AND audit_event.action = 'instruction.received';
  UPDATE instruction SET after_cut_off = received_at >= (received_on + time '17:45') AT TIME ZONE 'Europe/Berlin';
  ALTER TABLE instruction ALTER received_on SET NOT NULL;
  CREATE INDEX ON instruction (status, id) WHERE status IN ('future-dated', 'awaiting-cover');
`;

const POOLS = `
  ALTER TABLE pool
    ADD deposits euro NOT NULL DEFAULT 0,
    ADD cash euro NOT NULL DEFAULT 0 CHECK (cash >= 0),
    ADD cash_interest euro NOT NULL DEFAULT 0,
    ADD committed euro NOT NULL DEFAULT 0 CHECK (committed >= 0),
    ADD ready_payments integer NOT NULL DEFAULT 0 CHECK (ready_payments >= 0),
    ADD is_settling boolean NOT NULL DEFAULT false,
    ADD called_amount euro NOT NULL DEFAULT 0,
    ADD called_on date;

  CREATE TABLE pool_day (
    pool text REFERENCES pool,
    business_date date,
    securities euro NOT NULL,
    deposits euro NOT NULL,
    cash euro NOT NULL,
    collateral euro NOT NULL,
    credit euro NOT NULL,
    free euro NOT NULL,
    credit_line euro NOT NULL,
    PRIMARY KEY (pool, business_date)
  );

  -- The concentrations that the NCB has been told of, and that still hold.
  CREATE TABLE concentration (
    pool text REFERENCES pool,
    issuer_group text,
    PRIMARY KEY (pool, issuer_group)
  );
`;

const CREDIT = `
  CREATE TABLE key_rate (
    effective_date date PRIMARY KEY,
    deposit_facility numeric,
    mro numeric,
    marginal_lending numeric
  );

  CREATE TABLE operation (
    counterparty text REFERENCES party,
    reference text,
    pool text NOT NULL REFERENCES pool,
    type text NOT NULL,
    currency text NOT NULL,
    exchange_rate numeric,
    allotted numeric NOT NULL CHECK (allotted > 0),
    rate numeric,
    spread numeric NOT NULL,
    settlement_date date NOT NULL,
    maturity_date date NOT NULL CHECK (maturity_date > settlement_date),
    feed text,
    status text NOT NULL,
    principal numeric NOT NULL CHECK (principal BETWEEN 0 AND allotted),
    accrued numeric NOT NULL,
    interest_paid numeric NOT NULL,
    value euro NOT NULL,
    payment text,
    PRIMARY KEY (counterparty, reference)
  );
  CREATE INDEX ON operation (pool, status);

  CREATE TABLE payment (
    id text PRIMARY KEY,
    arrival bigint NOT NULL,
    pool text NOT NULL REFERENCES pool,
    counterparty text NOT NULL REFERENCES party,
    purpose text NOT NULL,
    business_date date NOT NULL,
    legs jsonb NOT NULL,
    amount euro NOT NULL,
    status text NOT NULL,
    reasons jsonb NOT NULL,
    committed euro NOT NULL,
    settles_in_part boolean NOT NULL,
    owner jsonb,
    turn integer NOT NULL
  );
  CREATE INDEX ON payment (pool, status, arrival);

  CREATE TABLE cash_movement (
    payment text PRIMARY KEY REFERENCES payment,
    pool text NOT NULL REFERENCES pool,
    date date NOT NULL,
    amount euro NOT NULL,
    interest_paid euro NOT NULL,
    closed boolean NOT NULL
  );
  CREATE INDEX ON cash_movement (pool) WHERE NOT closed;

  CREATE TABLE credit_request (
    id text PRIMARY KEY,
    kind text NOT NULL,
    pool text NOT NULL REFERENCES pool,
    counterparty text NOT NULL REFERENCES party,
    reference text NOT NULL,
    repeats_reference boolean NOT NULL,
    sender text NOT NULL,
    message_id text,
    received_on date NOT NULL,
    is_late boolean NOT NULL,
    amount euro,
    operation text,
    status text NOT NULL,
    reasons jsonb NOT NULL,
    payment text,
    turn integer NOT NULL
  );
  CREATE UNIQUE INDEX ON credit_request (counterparty, reference) WHERE NOT repeats_reference;
  CREATE INDEX ON credit_request (pool, id);
`;

export const DayAndCredit = forwardOnly('DayAndCredit', 2, [DAY, POOLS, CREDIT]);
