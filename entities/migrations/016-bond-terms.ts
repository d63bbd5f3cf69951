import { forwardOnly } from './forward-only';

const TERMS = `
  ALTER TABLE asset_terms
    ADD ex_coupon_business_days integer CHECK (ex_coupon_business_days >= 0),
    ADD last_regular_coupon_date date,
    ADD end_of_month boolean;
  ALTER TABLE asset ADD has_climate_factor boolean NOT NULL DEFAULT false;
`;

// The days for which the ECB says N/A. They are kept beside the rates, since credit goes on by the last of those.
const RATE_GAPS = `
  CREATE TABLE rate_gap (
    currency text,
    date date,
    arrival bigint NOT NULL,
    PRIMARY KEY (currency, date)
  );
`;

// Stored values stand until the next revaluation. Until this date ends, the audit accepts the rules that made them.
const EARLIER_VALUES = `
  ALTER TABLE installation ADD earlier_values_until date;
  UPDATE installation SET earlier_values_until = business_date WHERE business_date IS NOT NULL;
`;

export const BondTerms = forwardOnly('BondTerms', 16, [TERMS, RATE_GAPS, EARLIER_VALUES]);
