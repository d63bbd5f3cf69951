import { stringify } from 'csv-stringify/sync';
import { ADDITIONAL_HAIRCUTS } from './claims/additional-haircuts';
import { CLAIMS } from './claims/table';
import { TAX_RATES } from './corporate-actions/tax-rates';
import { ALLOTMENTS, KEY_RATES } from './credit/feeds';
import { RESERVE_PERIODS } from './day/reserve-periods';
import { EMERGENCY_LIQUIDITY, EXTERNAL_COLLATERAL } from './pools/outside-totals';
import { ELIGIBLE_ASSETS } from './reference-data/eligible-assets';
import { INSTITUTIONS } from './reference-data/institutions';
import { ASSET_TERMS, HAIRCUTS, PRICES } from './reference-data/market-data';
import { CLOSE_LINKS, PARTIES, ROUTES } from './reference-data/parties';
import { INSTRUCTION_TABLE } from './securities/instruction-table';
import { INVENTORY_TABLE } from './securities/inventory-table';
import { OPENING_BALANCES } from './securities/opening-balances';
import { type Column, date, decimal, optional } from './tables/columns';
import { writeWorkbook } from './tables/workbook/write';

// A template has no example row, since one that is left in would be loaded.

/** Without the column that would make the file an update. */
const ofFullList = (columns: Record<string, Column<unknown>>): Record<string, Column<unknown>> =>
  Object.fromEntries(Object.entries(columns).filter(([field]) => field !== 'change'));

const rateOf = (currency: string): Column<unknown> => ({
  ...optional(decimal(currency, { above: 0 })),
  about: 'units for one euro. Any currency may have a column',
});

const COLUMNS = {
  'eligible-assets': ofFullList(ELIGIBLE_ASSETS.columns),
  prices: PRICES.columns,
  'asset-terms': ASSET_TERMS.columns,
  'fx-rates': { date: date('Date'), USD: rateOf('USD'), JPY: rateOf('JPY'), GBP: rateOf('GBP') },
  haircuts: HAIRCUTS.columns,
  institutions: ofFullList(INSTITUTIONS.columns),
  'key-rates': KEY_RATES.columns,
  'close-links': CLOSE_LINKS.columns,
  parties: PARTIES.columns,
  routes: ROUTES.columns,
  'tax-rates': TAX_RATES.columns,
  'additional-claim-haircuts': ADDITIONAL_HAIRCUTS.columns,
  'reserve-periods': RESERVE_PERIODS.columns,
  allotments: ALLOTMENTS.columns,
  positions: OPENING_BALANCES.columns,
  'external-collateral': EXTERNAL_COLLATERAL.columns,
  'emergency-liquidity': EMERGENCY_LIQUIDITY.columns,
  'credit-claims': CLAIMS.columns,
  instructions: INSTRUCTION_TABLE.columns,
  inventory: INVENTORY_TABLE.columns,
} satisfies Record<string, Record<string, Column<unknown>>>;

export type TableName = keyof typeof COLUMNS;
export const TABLE_NAMES = Object.keys(COLUMNS) as TableName[];

const NEEDS = { value: 'required', header: 'may be empty', nothing: 'optional' };

const columnsOf = (table: TableName): Column<unknown>[] => Object.values<Column<unknown>>(COLUMNS[table]);
const headingOf = ({ names: [name = ''] }: Column<unknown>): string => name;

export const csvTemplate = (table: TableName): string =>
  stringify([columnsOf(table).map(headingOf)], { record_delimiter: 'windows' });

/** Its columns of text keep leading zeros, and a second sheet says what each column holds. */
export function workbookTemplate(table: TableName): Buffer {
  const columns = columnsOf(table);
  const widths = { Column: 52, Holds: 100 };
  return writeWorkbook([
    {
      name: table,
      columns: columns.map((each) => ({
        heading: headingOf(each),
        kind: each.kind,
        width: Math.max(18, headingOf(each).length + 4),
      })),
      rows: [],
    },
    {
      name: 'How to fill it in',
      columns: Object.entries(widths).map(([heading, width]) => ({ heading, kind: 'text', width })),
      rows: columns.map((each) => [`${headingOf(each)} (${NEEDS[each.requires]})`, each.about]),
    },
  ]);
}
