import { identifier, isin, nominal, optional } from '../tables/columns';
import { defineLayout } from '../tables/table';

export const OPENING_BALANCES = defineLayout({
  columns: {
    account: identifier('account'),
    isin: isin('isin'),
    quantity: nominal(['quantity', 'nominal'], { minimum: 0, decimals: 5 }),
    externalAccount: optional(identifier('external_account')),
  },
  key: (balance) => [balance.account, balance.isin, balance.externalAccount],
});
