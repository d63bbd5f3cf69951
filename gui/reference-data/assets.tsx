import type { ReactNode } from 'react';
import { useParams } from 'react-router';
import type { AssetView } from '../../api/types';
import { amount, date, decimal, percent, words } from '../format';
import { Named, Status, To } from '../parts/cells';
import { type Column, dateColumn } from '../parts/grid';
import { List } from '../parts/list';
import { Loaded } from '../parts/loaded';
import { Notice } from '../parts/notice';
import { Facts, Panel, Screen } from '../parts/screen';
import { nameOfGroup } from '../securities/positions';
import { path, useLive } from '../server';
import { nameOfAsset } from './asset-name';

const priceOf = ({ cleanPrice }: AssetView): ReactNode =>
  cleanPrice === null ? <Status of="no-price" /> : decimal(cleanPrice);

const COLUMNS: Column<AssetView>[] = [
  {
    label: 'Issuer',
    sort: 'issuerName',
    kind: 'prose',
    cell: ({ issuerName, isin }) => (
      <Named detail={isin}>
        <To page={path`/assets/${isin}`}>{issuerName}</To>
      </Named>
    ),
  },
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
  { label: 'Price', kind: 'number', cell: priceOf },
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
        path="/assets?matured=false"
        columns={COLUMNS}
        search="ISIN or issuer"
        filters={FILTERS}
        empty="No list has been loaded. The operator loads it under Feeds."
      />
    </Screen>
  );
}

export function AssetPage(): ReactNode {
  const { isin = '' } = useParams();
  return (
    <Loaded query={useLive<AssetView>(path`/assets/${isin}`)}>
      {(asset) => (
        <Screen
          title={nameOfAsset(asset)}
          about={isin}
          actions={<To page={path`/positions?search=${isin}`}>Where it is pledged</To>}
        >
          {!asset.eligible && <Notice tone="bad">It is not eligible.</Notice>}
          {asset.cleanPrice === null && (
            <Notice tone="waiting">It has no price, so it would count for nothing.</Notice>
          )}
          <Panel title="Terms">
            <Facts
              rows={[
                ['Class', nameOfGroup('assetClass', asset.category)],
                ['Currency', asset.currency],
                ['Coupon', `${percent(asset.couponPercent)}, ${asset.couponType}`],
                ['Maturity', date(asset.maturityDate)],
                ['Haircut', asset.haircutPercent === null ? 'By schedule' : percent(asset.haircutPercent)],
                [
                  'Clean price',
                  asset.cleanPrice && `${decimal(asset.cleanPrice)} of ${date(asset.priceDate)}`,
                ],
                ['Minimum', amount(asset.minimum)],
                ['Multiple', amount(asset.multiple)],
              ]}
            />
          </Panel>
        </Screen>
      )}
    </Loaded>
  );
}
