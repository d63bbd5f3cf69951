import { forwardOnly } from './forward-only';

const WHOLE_MESSAGES = `
  ALTER TABLE party ADD profile text;
  CREATE INDEX ON party (bic) WHERE profile = 'strict';

  ALTER TABLE pool ADD call_id text;
  ALTER TABLE pool_day ADD securities_at_market numeric;

  ALTER TABLE instruction ADD matching jsonb, ADD t2s_reference text, ADD follows text, ADD unfit_link text,
    ADD is_for_reconciliation boolean NOT NULL DEFAULT false;
  CREATE INDEX ON instruction (counterparty, follows) WHERE follows IS NOT NULL;

  ALTER TABLE election ADD particulars text, ADD message_type text;
  CREATE TABLE notice_page (csd text, reference text, number integer, is_last boolean NOT NULL, xml text NOT NULL, PRIMARY KEY (csd, reference, number));

  ALTER TABLE obligor ADD rated_until date;
  CREATE INDEX ON obligor (counterparty, rated_until) WHERE rated_until IS NOT NULL;
  ALTER TABLE claim_file ADD has_real_names boolean NOT NULL DEFAULT false;
`;

export const WholeMessages = forwardOnly('WholeMessages', 20, [WHOLE_MESSAGES]);
