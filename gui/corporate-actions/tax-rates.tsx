import type { ReactNode } from 'react';
import type { Page, TaxRateView } from '../../api/types';
import { percent } from '../format';
import { ActionButton } from '../forms/action';
import { type Action, asFeedRow } from '../forms/types';
import { type Column, Grid } from '../parts/grid';
import { Loaded } from '../parts/loaded';
import { Panel } from '../parts/screen';
import { path, useLive } from '../server';
const record = (accounts: string[]): Action => ({
  title: 'Record a rate',
  needs: 'parties:manage',
  intro: "The account then bears this rate of the CSD's tax on that country's issuers.",
  fields: [
    { name: 'account', label: 'Account', kind: 'choice', options: accounts },
    { name: 'issuer_country', label: "Issuer's country", hint: 'Like DE' },
    {
      name: 'rate',
      label: 'Rate, %',
      kind: 'percent',
      optional: true,
      hint: 'Leave it empty to remove the rate',
    },
  ],
  request: (values) => asFeedRow('tax-rates', { rate: '', ...values }),
});

const COLUMNS: Column<TaxRateView>[] = [
  { label: 'Account', cell: ({ account }) => account },
  { label: "Issuer's country", cell: ({ issuerCountry }) => issuerCountry },
  { label: 'Rate', kind: 'number', cell: (rate) => percent(rate.percent) },
];

export function TaxRates({ pool, accounts }: { pool: string; accounts: string[] }): ReactNode {
  return (
    <Panel
      title="Withholding tax"
      actions={<ActionButton size="compact-sm" action={() => record(accounts)} />}
    >
      <Loaded query={useLive<Page<TaxRateView>>(path`/pools/${pool}/tax-rates?limit=1000`)}>
        {({ items }) => (
          <Grid
            label="Rates of tax"
            columns={COLUMNS}
            rows={items}
            empty="No rate is recorded, so tax is shared like the gross."
          />
        )}
      </Loaded>
    </Panel>
  );
}
