import { code, identifier, mayBeEmpty, percent } from '../tables/columns';
import { defineLayout } from '../tables/table';
/** An empty rate removes the one that is recorded. */
export const TAX_RATES = defineLayout({
  columns: {
    account: identifier('account'),
    country: code('issuer_country', /^[A-Z]{2}$/, 'a country like DE'),
    percent: mayBeEmpty(percent('rate')),
  },
  key: (rate) => [rate.account, rate.country],
  doubt: (rate) =>
    rate.percent !== null &&
    rate.percent.gt(0) &&
    rate.percent.lt(1) &&
    'a rate looks like a fraction. Write 15 for 15%',
});
