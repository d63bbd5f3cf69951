import type { ReactNode } from 'react';
import type { AssetView } from '../../api/types';
import { percent, words } from '../format';
import { amountColumn, dateColumn, type Column } from '../parts/grid';
import { List } from '../parts/list';
import { Screen } from '../parts/screen';

const COLUMNS: Column<AssetView>[] = [
  { label: 'ISIN', sort: 'isin', cell: ({ isin }) => isin },
  { label: 'Issuer', sort: 'issuerName', kind: 'prose', cell: ({ issuerName }) => issuerName },
  { label: 'Category', sort: 'category', cell: ({ category }) => category },
  { label: 'Currency', sort: 'currency', cell: ({ currency }) => currency },
  {
    label: 'Coupon',
    sort: 'couponPercent',
    kind: 'number',
    cell: ({ couponType, couponPercent }) =>
      couponType === 'fixed' ? percent(couponPercent) : words(couponType),
  },
  dateColumn('Maturity', (row) => row.maturityDate, 'maturityDate'),
  {
    label: 'Haircut',
    sort: 'haircutPercent',
    kind: 'number',
    cell: ({ haircutPercent }) => (haircutPercent === null ? 'By schedule' : percent(haircutPercent)),
  },
  amountColumn('Minimum', ({ minimum }) => minimum),
];

const FILTERS = [
  { name: 'category', options: ['I', 'II', 'III', 'IV', 'V'] },
  { name: 'currency', options: ['EUR', 'USD', 'GBP', 'JPY'] },
];

export function AssetsPage(): ReactNode {
  return (
    <Screen title="Eligible assets" about="What may be mobilised today, close links aside">
      <List
        label="Eligible assets"
        path="/assets"
        columns={COLUMNS}
        search="ISIN or issuer"
        filters={FILTERS}
        empty="No list has been loaded. The operator loads it under Feeds."
      />
    </Screen>
  );
}
