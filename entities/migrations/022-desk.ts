import { forwardOnly } from './forward-only';

const BATCHES = `
  ALTER TABLE instruction ADD batch text;
  CREATE INDEX ON instruction (batch) WHERE batch IS NOT NULL;
`;

const VALUES = `
  ALTER TABLE position ADD revalued_on date, ADD revalued_by numeric;
  CREATE TABLE holdings_day (
    pool text REFERENCES pool, business_date date, lines text NOT NULL, PRIMARY KEY (pool, business_date)
  );
`;

/** The default comes second, so that the messages which are there need not be rewritten. */
const MESSAGE_ORDER = `
  CREATE SEQUENCE message_order;
  ALTER TABLE inbound_message ADD happened bigint;
  ALTER TABLE inbound_message ALTER happened SET DEFAULT nextval('message_order');
  ALTER TABLE outbound_message ADD happened bigint;
  ALTER TABLE outbound_message ALTER happened SET DEFAULT nextval('message_order');
`;

/** Each position is rewritten every day. With room on its page, that leaves its indexes alone. */
const STORAGE = 'ALTER TABLE position SET (fillfactor = 50);';

export const Desk = forwardOnly('Desk', 22, [BATCHES, VALUES, MESSAGE_ORDER, STORAGE]);
