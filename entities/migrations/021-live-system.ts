import { forwardOnly } from './forward-only';

const TAX = `
  ALTER TABLE asset ADD issuer_country text;
  CREATE TABLE tax_rate (
    account text REFERENCES account, country text, percent numeric NOT NULL CHECK (percent BETWEEN 0 AND 100),
    PRIMARY KEY (account, country)
  );
  ALTER TABLE event_part ADD tax numeric NOT NULL DEFAULT 0, ADD charges numeric NOT NULL DEFAULT 0, ADD claim text;
`;

const PENALTIES = `
  CREATE TABLE penalty_report (
    id text PRIMARY KEY, csd text NOT NULL REFERENCES party, reference text NOT NULL, ncb text NOT NULL REFERENCES party,
    kind text NOT NULL, date date NOT NULL, net euro, payable_on date, status text NOT NULL, turn integer NOT NULL
  );
  CREATE INDEX ON penalty_report (csd, ncb, date);
  CREATE INDEX ON penalty_report (status) WHERE status IN ('awaiting-decision', 'future-dated');
  CREATE TABLE penalty (
    csd text REFERENCES party, ncb text REFERENCES party, reference text, instruction text NOT NULL REFERENCES instruction,
    date date NOT NULL, type text NOT NULL, amount euro NOT NULL, billed euro NOT NULL,
    report text NOT NULL REFERENCES penalty_report, counterparty text NOT NULL REFERENCES party, pool text NOT NULL REFERENCES pool,
    PRIMARY KEY (csd, ncb, reference)
  );
  CREATE INDEX ON penalty (csd, ncb, date);
  CREATE INDEX ON penalty (counterparty, date);
  CREATE INDEX ON penalty (report);
  CREATE INDEX ON instruction (t2s_reference) WHERE t2s_reference IS NOT NULL;
`;

const CREDIT = `
  CREATE TABLE contingency (
    id text PRIMARY KEY, opened_at timestamptz NOT NULL, closed_at timestamptz, reason text NOT NULL
  );
  CREATE UNIQUE INDEX one_contingency_is_open ON contingency ((true)) WHERE closed_at IS NULL;
  ALTER TABLE debt ADD is_deferred boolean NOT NULL DEFAULT false;
  ALTER TABLE credit_request ADD settlement_date date, ADD contingency text REFERENCES contingency,
    ADD is_carried_over boolean NOT NULL DEFAULT false;
  CREATE INDEX ON credit_request (contingency) WHERE contingency IS NOT NULL;
  ALTER TABLE operation ADD owner jsonb;
  CREATE TABLE reserve_period (last_day date PRIMARY KEY);
`;

const CLAIMS = `
  ALTER TABLE obligor ADD rating_system text;
  ALTER TABLE claim ADD is_capped boolean NOT NULL DEFAULT false, ADD resets_slowly boolean NOT NULL DEFAULT false;
  CREATE TABLE claim_policy (
    ncb text PRIMARY KEY REFERENCES party, additional_up_to_percent numeric, in_contingency_pools boolean NOT NULL
  );
  CREATE TABLE additional_haircut (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY, ncb text NOT NULL REFERENCES party, up_to_percent numeric NOT NULL,
    interest_type text, years_from integer NOT NULL, years_to integer, percent numeric NOT NULL
  );
`;

const ENDINGS = `
  CREATE TABLE merger (
    id text PRIMARY KEY, absorbed text NOT NULL REFERENCES party, successor text NOT NULL REFERENCES party, reason text NOT NULL,
    status text NOT NULL, reasons jsonb NOT NULL, requested_on date NOT NULL, merged_on date, earlier_maximum_line euro,
    renamed jsonb NOT NULL, turn integer NOT NULL
  );
  ALTER TABLE party ADD closed_on date, ADD successor text REFERENCES party;
  ALTER TABLE pool ADD closed_on date, ADD merged_into text REFERENCES pool, ADD merger jsonb;
  ALTER TABLE account ADD closed_on date;
  ALTER TABLE route ADD closed_on date;
  ALTER TABLE instruction ADD workflow_key jsonb;
  ALTER TABLE credit_request ADD workflow_key jsonb;
  ALTER TABLE claim_file ADD workflow_key jsonb;
  ALTER TABLE debt ADD workflow_key jsonb;
`;

const BILLING = 'ALTER TABLE pool_day ADD kept_by jsonb;';

export const LiveSystem = forwardOnly('LiveSystem', 21, [TAX, PENALTIES, CREDIT, CLAIMS, ENDINGS, BILLING]);
