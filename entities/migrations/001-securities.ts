import { forwardOnly } from './forward-only';

const FOUNDATIONS = `
  -- Unlike numeric(p, 2), this refuses a fraction of a cent instead of rounding it.
  CREATE DOMAIN euro AS numeric CHECK (VALUE = round(VALUE, 2));
  CREATE DOMAIN quantity AS numeric CHECK (VALUE >= 0);
  CREATE SEQUENCE arrival;

  CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS
    $$ BEGIN RAISE EXCEPTION '% is append-only', TG_TABLE_NAME; END $$;

  CREATE TABLE installation (
    id text PRIMARY KEY,
    pinned_time timestamptz
  );
  CREATE UNIQUE INDEX installation_has_one_row ON installation ((true));
  INSERT INTO installation (id) VALUES (left(gen_random_uuid()::text, 8));
`;

const ACCESS = `
  CREATE TABLE party (
    bic text PRIMARY KEY CHECK (length(bic) = 11),
    name text NOT NULL,
    type text NOT NULL,
    ncb text REFERENCES party,
    riad_code text UNIQUE DEFERRABLE,
    group_manager text REFERENCES party,
    blocked_areas text[] NOT NULL DEFAULT '{}',
    CHECK ((type = 'counterparty') = (ncb IS NOT NULL))
  );
  INSERT INTO party (bic, name, type) VALUES
    ('TRGTXECMXXX', 'ECMS operator', 'operator'), ('TRGTXE2SXXX', 'T2S', 't2s'), ('TRGTXEPMCLM', 'CLM', 'clm');

  CREATE TABLE party_user (
    id text PRIMARY KEY,
    party text NOT NULL REFERENCES party,
    roles text[] NOT NULL,
    data_scope text[],
    token_hash text NOT NULL UNIQUE
  );

  CREATE TABLE audit_event (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    at timestamptz NOT NULL,
    business_date date NOT NULL,
    party text NOT NULL,
    user_id text,
    action text NOT NULL,
    subject text NOT NULL,
    details jsonb NOT NULL
  );
  CREATE INDEX ON audit_event (party, id);
  CREATE INDEX ON audit_event (subject, id);
  CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON audit_event EXECUTE FUNCTION refuse_change();

  CREATE TABLE alert (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    at timestamptz NOT NULL,
    counterparty text NOT NULL REFERENCES party,
    kind text NOT NULL,
    subject text NOT NULL,
    text text NOT NULL
  );
`;

const GATEWAY = `
  CREATE TABLE inbound_message (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    sender text NOT NULL REFERENCES party,
    message_id text NOT NULL,
    type text NOT NULL,
    user_id text NOT NULL,
    received_at timestamptz NOT NULL,
    content_hash text NOT NULL,
    raw bytea NOT NULL,
    unread_by text,
    UNIQUE (sender, message_id)
  );
  CREATE INDEX ON inbound_message (unread_by) WHERE unread_by IS NOT NULL;

  CREATE TABLE inbound_file (
    sender text REFERENCES party,
    content_hash text,
    file_id text NOT NULL,
    received_at timestamptz NOT NULL,
    raw bytea NOT NULL,
    PRIMARY KEY (sender, content_hash)
  );

  CREATE TABLE mailbox (
    recipient text PRIMARY KEY REFERENCES party,
    last_sequence bigint NOT NULL
  );

  CREATE TABLE outbound_message (
    recipient text,
    sequence bigint,
    message_id text NOT NULL,
    type text NOT NULL,
    created_at timestamptz NOT NULL,
    in_reply_to text,
    outcome text,
    xml text NOT NULL,
    PRIMARY KEY (recipient, sequence)
  );
  CREATE INDEX ON outbound_message (recipient, in_reply_to) WHERE in_reply_to IS NOT NULL;

  CREATE TABLE wakeup (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    process jsonb NOT NULL,
    message_id text,
    not_before timestamptz NOT NULL DEFAULT now()
  );
`;

const REFERENCE_DATA = `
  CREATE TABLE feed (
    id text PRIMARY KEY,
    kind text NOT NULL,
    loaded_at timestamptz NOT NULL,
    rows integer NOT NULL,
    applied boolean NOT NULL
  );

  CREATE TABLE asset (
    isin text PRIMARY KEY,
    list text NOT NULL,
    eligible boolean NOT NULL,
    category text NOT NULL,
    asset_type text NOT NULL,
    currency text NOT NULL,
    issuance_date date,
    maturity_date date NOT NULL,
    issuer_csd text NOT NULL,
    coupon_type text NOT NULL,
    coupon_percent numeric NOT NULL,
    issuer_name text NOT NULL,
    issuer_group text NOT NULL,
    guarantor_name text,
    guarantor_group text,
    haircut_percent numeric,
    own_use_haircut_percent numeric,
    own_usable boolean NOT NULL
  );

  CREATE TABLE asset_terms (
    isin text PRIMARY KEY,
    coupons_per_year integer,
    day_count text,
    first_coupon_date date,
    minimum numeric,
    multiple numeric,
    credit_quality_step integer,
    climate_factor numeric,
    issuer_riad text
  );

  CREATE TABLE price (
    isin text,
    date date,
    clean_price numeric NOT NULL,
    accrued numeric,
    pool_factor numeric,
    theoretical boolean NOT NULL,
    PRIMARY KEY (isin, date)
  );
  CREATE INDEX ON price (isin, date) WHERE pool_factor IS NOT NULL;

  CREATE TABLE exchange_rate (
    currency text,
    date date,
    rate numeric NOT NULL CHECK (rate > 0),
    PRIMARY KEY (currency, date)
  );

  CREATE TABLE haircut_cell (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    effective_date date NOT NULL,
    schedule text NOT NULL,
    band text,
    coupon text,
    years_from integer NOT NULL,
    years_to integer,
    percent numeric NOT NULL
  );

  CREATE TABLE institution (
    riad_code text PRIMARY KEY,
    name text NOT NULL,
    country text NOT NULL,
    category text,
    lei text,
    bic text,
    head_riad_code text
  );
  CREATE INDEX ON institution (head_riad_code);

  CREATE TABLE close_link (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    counterparty text NOT NULL REFERENCES party,
    riad_code text,
    name text
  );
  CREATE INDEX ON close_link (counterparty);
`;

const POOLS = `
  CREATE TABLE pool (
    id text PRIMARY KEY,
    counterparty text NOT NULL REFERENCES party,
    ncb text NOT NULL REFERENCES party,
    usage text NOT NULL,
    feeds_credit_line boolean NOT NULL,
    securities euro NOT NULL DEFAULT 0 CHECK (securities >= 0),
    credit euro NOT NULL DEFAULT 0,
    frozen euro NOT NULL DEFAULT 0 CHECK (frozen >= 0),
    relative_limit_percent numeric NOT NULL DEFAULT 100,
    absolute_limit euro,
    counterparty_maximum_line euro,
    ncb_maximum_line euro,
    suggested_line euro NOT NULL DEFAULT 0,
    ordered_line euro NOT NULL DEFAULT 0,
    order_status text NOT NULL DEFAULT 'confirmed',
    order_sequence integer NOT NULL DEFAULT 0,
    real_line euro NOT NULL DEFAULT 0,
    real_sequence integer NOT NULL DEFAULT 0
  );
  CREATE INDEX ON pool (counterparty);
  CREATE UNIQUE INDEX one_pool_feeds_the_credit_line ON pool (counterparty) WHERE feeds_credit_line;

  CREATE TABLE account (
    id text PRIMARY KEY,
    pool text NOT NULL REFERENCES pool,
    type text NOT NULL,
    active boolean NOT NULL
  );
  CREATE INDEX ON account (pool);

  -- The idempotency key of every step that has run through the write path.
  CREATE TABLE step (
    key text PRIMARY KEY,
    at timestamptz NOT NULL
  );

  CREATE TABLE journal_line (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    step text NOT NULL REFERENCES step,
    business_date date NOT NULL,
    pool text NOT NULL REFERENCES pool,
    unit text NOT NULL,
    account text,
    external_account text,
    from_book text NOT NULL,
    to_book text NOT NULL CHECK (to_book <> from_book),
    amount numeric NOT NULL CHECK (amount > 0)
  );
  CREATE INDEX ON journal_line (pool, id);
  CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON journal_line EXECUTE FUNCTION refuse_change();

  CREATE TABLE credit_line_order (
    id text PRIMARY KEY,
    pool text NOT NULL REFERENCES pool,
    sequence integer NOT NULL,
    amount euro NOT NULL,
    status text NOT NULL,
    UNIQUE (pool, sequence)
  );

  CREATE TABLE credit_freezing (
    pool text REFERENCES pool,
    purpose text,
    amount euro NOT NULL CHECK (amount > 0),
    set_by_ncb boolean NOT NULL,
    PRIMARY KEY (pool, purpose)
  );

  CREATE TABLE pool_waiter (
    arrival bigint PRIMARY KEY,
    pool text NOT NULL REFERENCES pool,
    waits_for text NOT NULL,
    due boolean NOT NULL,
    process jsonb NOT NULL
  );
  CREATE INDEX ON pool_waiter (pool, arrival);
`;

const SECURITIES = `
  CREATE TABLE external_account (
    id text PRIMARY KEY,
    ncb text NOT NULL REFERENCES party,
    custodian text REFERENCES party
  );

  CREATE TABLE route (
    ncb text REFERENCES party,
    issuer_csd text,
    counterparty_csd text,
    channel text NOT NULL,
    external_account text NOT NULL REFERENCES external_account,
    PRIMARY KEY (ncb, issuer_csd, counterparty_csd)
  );

  CREATE TABLE position (
    account text REFERENCES account,
    isin text REFERENCES asset,
    external_account text REFERENCES external_account,
    pool text NOT NULL REFERENCES pool,
    incoming quantity NOT NULL,
    available quantity NOT NULL,
    reserved quantity NOT NULL,
    leaving quantity NOT NULL,
    value euro NOT NULL,
    valuation jsonb,
    PRIMARY KEY (account, isin, external_account)
  );
  CREATE INDEX ON position (pool);

  CREATE TABLE instruction (
    id text PRIMARY KEY,
    arrival bigint NOT NULL,
    kind text NOT NULL,
    counterparty text NOT NULL REFERENCES party,
    ncb text,
    reference text NOT NULL,
    repeats_reference boolean NOT NULL,
    sender text NOT NULL,
    message_id text,
    release text NOT NULL,
    received_at timestamptz NOT NULL,
    free_of_payment boolean NOT NULL,
    account text,
    isin text,
    quantity numeric,
    settlement_date date,
    other_csd text,
    other_party text,
    other_account text,
    pool text REFERENCES pool,
    target_pool text REFERENCES pool,
    external_account text,
    channel text,
    status text NOT NULL,
    reasons jsonb NOT NULL,
    turn integer NOT NULL
  );
  CREATE UNIQUE INDEX reference_is_used_once ON instruction (counterparty, reference) WHERE NOT repeats_reference;
  CREATE INDEX ON instruction (counterparty, arrival);

  CREATE TABLE cancellation (
    id text PRIMARY KEY,
    arrival bigint NOT NULL DEFAULT nextval('arrival'),
    instruction text NOT NULL REFERENCES instruction,
    sender text NOT NULL,
    message_id text,
    release text NOT NULL,
    status text NOT NULL
  );
  CREATE INDEX ON cancellation (instruction);
`;

export const Securities = forwardOnly('Securities', 1, [
  FOUNDATIONS,
  ACCESS,
  GATEWAY,
  REFERENCE_DATA,
  POOLS,
  SECURITIES,
]);
