import { forwardOnly } from './forward-only';

const USERS = `
  ALTER TABLE party_user ADD active boolean NOT NULL DEFAULT true, ADD password_hash text, ADD distinguished_name text UNIQUE;

  -- These go by the real clock, also in a sandbox.
  CREATE TABLE session (
    secret_hash text PRIMARY KEY,
    user_id text NOT NULL REFERENCES party_user,
    opened_at timestamptz NOT NULL DEFAULT now(),
    active_at timestamptz NOT NULL DEFAULT now()
  );
  CREATE TABLE sign_in_attempt (
    source text PRIMARY KEY,
    count integer NOT NULL,
    since timestamptz NOT NULL DEFAULT now()
  );

  CREATE TABLE approval (
    id text PRIMARY KEY,
    arrival bigint NOT NULL DEFAULT nextval('arrival'),
    party text NOT NULL REFERENCES party,
    entered_by text NOT NULL REFERENCES party_user,
    entered_at timestamptz NOT NULL,
    business_date date NOT NULL,
    data_scope text NOT NULL,
    route text NOT NULL,
    input jsonb NOT NULL,
    file bytea NOT NULL,
    status text NOT NULL,
    decided_by text CHECK (status <> 'approved' OR decided_by <> entered_by),
    note text
  );
  CREATE INDEX ON approval (party, arrival);
`;

const DECISIONS = `
  ALTER TABLE alert ADD status text NOT NULL DEFAULT 'open', ADD process jsonb,
    ADD decided_by text, ADD decided_at timestamptz, ADD note text, ADD pool text, ADD superseded boolean NOT NULL DEFAULT false;
  CREATE INDEX ON alert (counterparty, status);
  CREATE INDEX ON alert (subject) WHERE process IS NOT NULL;

  ALTER TABLE party ADD demobilisation_threshold euro, ADD holds_concentrations boolean NOT NULL DEFAULT false;
  ALTER TABLE close_link ADD doubtful boolean NOT NULL DEFAULT false;
  ALTER TABLE instruction ADD is_realisation boolean NOT NULL DEFAULT false;
  CREATE INDEX ON instruction (status, id) WHERE status = 'awaiting-decision';
`;

const LISTS = `
  ALTER TABLE pool
    ADD collateral numeric GENERATED ALWAYS AS (securities + deposits + cash + cash_interest) STORED,
    ADD free numeric GENERATED ALWAYS AS (
      trunc((securities + deposits + cash + cash_interest) * relative_limit_percent * 0.01, 2) - credit - frozen - committed
    ) STORED;

  ALTER TABLE inbound_message ADD subject text;
  ALTER TABLE outbound_message ADD subject text;
  CREATE INDEX ON inbound_message (subject) WHERE subject IS NOT NULL;
  CREATE INDEX ON outbound_message (subject) WHERE subject IS NOT NULL;
`;

const DELIVERY = `
  CREATE TABLE delivery (
    recipient text PRIMARY KEY REFERENCES party,
    collected bigint NOT NULL DEFAULT 0,
    url text,
    secret text,
    set_by text,
    pushed bigint NOT NULL DEFAULT 0,
    failures integer NOT NULL DEFAULT 0,
    last_failure text,
    not_before timestamptz NOT NULL DEFAULT now()
  );
`;

export const UsersAndDecisions = forwardOnly('UsersAndDecisions', 3, [USERS, DECISIONS, LISTS, DELIVERY]);
