/** One thing that a feed keeps. Its state changes whenever a file changes it, and for nothing else. */
export interface FeedEntry {
  key: string;
  /** How its sender knows it, if not by its key. */
  label?: string;
  state: string;
}

const entries = (key: string, from: string, ...unrelated: string[]): string =>
  `SELECT concat_ws(' ', ${key}) AS key, md5((to_jsonb(entry) - '{${unrelated.join()}}'::text[])::text) AS state FROM ${from}`;

/** Prices and claims are many, so `$1` narrows them to a file's dates, or to its counterparties. */
export const FEED_CONTENTS = {
  'eligible-assets': entries('isin', 'asset entry WHERE eligible', 'arrival'),
  prices: entries(
    'isin, date',
    `(SELECT price.*, factor FROM price LEFT JOIN pool_factor f ON (f.isin, f.date, f.event) = (price.isin, price.date, '')
      WHERE price.date = ANY($1::date[])) entry`,
    'arrival',
  ),
  'asset-terms': entries('isin', 'asset_terms entry'),
  'fx-rates': [
    entries('currency, date', 'exchange_rate entry', 'arrival'),
    entries("currency, date, 'N/A'", 'rate_gap entry', 'arrival'),
  ].join(' UNION ALL '),
  haircuts: entries('effective_date, schedule, band, coupon, years_from', 'haircut_cell entry', 'id'),
  institutions: entries('riad_code', 'institution entry'),
  'key-rates': entries('effective_date', 'key_rate entry'),
  'close-links': entries('counterparty, riad_code, name', 'close_link entry', 'id'),
  parties: [
    entries("'party', bic", 'party entry', 'demobilisation_threshold', 'holds_concentrations'),
    entries("'pool', id", '(SELECT id, usage FROM pool) entry'),
    entries("'account', id", 'account entry'),
  ].join(' UNION ALL '),
  routes: entries('ncb, issuer_csd, counterparty_csd', 'route entry'),
  'tax-rates': entries('account, country', 'tax_rate entry'),
  'additional-claim-haircuts': entries(
    'ncb, trim_scale(up_to_percent), interest_type, years_from',
    'additional_haircut entry',
    'id',
  ),
  'reserve-periods': entries('last_day', 'reserve_period entry'),
  allotments: entries(
    'counterparty, reference',
    '(SELECT counterparty, reference, feed FROM operation WHERE feed IS NOT NULL) entry',
  ),
  positions: entries('account, isin, external_account', 'opening_balance entry WHERE NOT is_correction'),
  'external-collateral': entries('pool, type', 'external_collateral entry', 'reported_at'),
  'emergency-liquidity': entries('counterparty', 'emergency_liquidity entry', 'reported_at'),
  'credit-claims': `
    SELECT claim.id AS key, reference AS label, md5(concat(ROW(claim.*), ROW(debtor.*), ROW(guarantor.*))) AS state FROM claim
    JOIN obligor debtor ON (debtor.counterparty, debtor.id) = (claim.counterparty, claim.debtor)
    LEFT JOIN obligor guarantor ON (guarantor.counterparty, guarantor.id) = (claim.counterparty, claim.guarantor)
    WHERE claim.counterparty = ANY($1)`,
};

export type ContentName = keyof typeof FEED_CONTENTS;
