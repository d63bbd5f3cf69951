import { forwardOnly } from './forward-only';

const EVENTS = `
  CREATE INDEX ON journal_line (unit, external_account) WHERE external_account IS NOT NULL;
  CREATE INDEX ON journal_line (business_date);

  CREATE TABLE corporate_event (
    id text PRIMARY KEY,
    csd text NOT NULL REFERENCES party,
    kind text NOT NULL,
    reference text NOT NULL,
    type text NOT NULL,
    participation text NOT NULL,
    isin text NOT NULL,
    record_date date,
    deadline timestamptz,
    payment_date date,
    options jsonb NOT NULL,
    factors jsonb,
    notice text NOT NULL,
    version integer NOT NULL,
    status text NOT NULL,
    turn integer NOT NULL,
    UNIQUE (reference, csd)
  );
  CREATE INDEX ON corporate_event (isin, status);
  CREATE TABLE event_holder (
    event text REFERENCES corporate_event,
    account text REFERENCES account,
    pool text NOT NULL,
    counterparty text NOT NULL,
    ncb text NOT NULL,
    version integer NOT NULL,
    PRIMARY KEY (event, account)
  );
  CREATE INDEX ON event_holder (counterparty);
  CREATE TABLE entitlement (
    event text REFERENCES corporate_event,
    account text,
    external_account text,
    pool text NOT NULL,
    quantity quantity NOT NULL,
    PRIMARY KEY (event, account, external_account)
  );
  CREATE TABLE election (
    id text PRIMARY KEY,
    event text NOT NULL REFERENCES corporate_event,
    sender text NOT NULL,
    reference text NOT NULL,
    single_reference text NOT NULL,
    counterparty text NOT NULL,
    pool text NOT NULL,
    account text NOT NULL,
    external_account text NOT NULL,
    option text NOT NULL,
    quantity quantity NOT NULL,
    status text NOT NULL,
    reasons jsonb NOT NULL,
    cancel_reference text,
    cancel_id text UNIQUE,
    UNIQUE (sender, reference)
  );
  CREATE INDEX ON election (event, account);
  CREATE TABLE event_job (
    id text PRIMARY KEY,
    arrival bigint NOT NULL,
    event text NOT NULL REFERENCES corporate_event,
    kind text NOT NULL,
    message_id text NOT NULL,
    received_on date NOT NULL,
    draft text,
    cursor text NOT NULL,
    ends_as text,
    movement jsonb,
    reverses text UNIQUE REFERENCES event_job,
    arrived euro,
    status text NOT NULL
  );
  CREATE INDEX ON event_job (event, arrival);
  CREATE TABLE event_part (
    job text REFERENCES event_job,
    account text,
    event text NOT NULL,
    kind text NOT NULL,
    pool text NOT NULL,
    balance numeric NOT NULL,
    cash numeric NOT NULL,
    currency text NOT NULL,
    kept euro NOT NULL,
    given numeric NOT NULL,
    received numeric NOT NULL,
    payment text,
    done boolean NOT NULL,
    PRIMARY KEY (job, account)
  );
  CREATE INDEX ON event_part (event);
  -- What CLM has credited or debited for an event. It may come before the event does.
  CREATE TABLE event_cash (
    id text PRIMARY KEY,
    arrival bigint GENERATED ALWAYS AS IDENTITY,
    reference text NOT NULL,
    external_account text NOT NULL,
    amount euro NOT NULL,
    received_on date NOT NULL,
    job text UNIQUE REFERENCES event_job
  );
  CREATE INDEX ON event_cash (reference);
`;

const BACK_OFFICE = `
  -- The pages of T2S's statement, until its last one is in.
  CREATE TABLE statement_line (account text, isin text, quantity numeric NOT NULL, PRIMARY KEY (account, isin));
  CREATE TABLE reconciliation_break (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    ncb text NOT NULL,
    kind text NOT NULL,
    account text NOT NULL,
    subject text NOT NULL,
    theirs numeric NOT NULL,
    ours numeric NOT NULL,
    internal numeric NOT NULL,
    found_on date NOT NULL,
    resolved_on date
  );
  CREATE INDEX ON reconciliation_break (kind, account) WHERE resolved_on IS NULL;

  CREATE TABLE subscription (party text PRIMARY KEY REFERENCES party, reports text[] NOT NULL);

  CREATE TABLE received_invoice (issuer text, reference text, billed euro NOT NULL, PRIMARY KEY (issuer, reference));
  CREATE TABLE invoice (
    id text PRIMARY KEY,
    issuer text NOT NULL,
    reference text NOT NULL,
    counterparty text NOT NULL REFERENCES party,
    period_start date NOT NULL,
    period_end date NOT NULL,
    for_holdings euro NOT NULL,
    for_transactions euro NOT NULL,
    payment text NOT NULL REFERENCES payment,
    FOREIGN KEY (issuer, reference) REFERENCES received_invoice
  );
  CREATE INDEX ON invoice (counterparty);

  CREATE TABLE day_file (
    business_date date,
    file_set text,
    name text,
    rows integer NOT NULL,
    sha256 text NOT NULL,
    content bytea NOT NULL,
    PRIMARY KEY (business_date, file_set, name)
  );
  CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON day_file EXECUTE FUNCTION refuse_change();
  -- How far each stream of records is in the archive, and how far it will be when the day is sealed.
  CREATE TABLE archive_mark (stream text PRIMARY KEY, archived bigint NOT NULL DEFAULT 0, due bigint NOT NULL);
`;

export const CustodyAndBackOffice = forwardOnly('CustodyAndBackOffice', 5, [EVENTS, BACK_OFFICE]);
