import type { Transaction } from '../ledger/transaction';
import { seal, storeFile, storeQueriedFile } from './day-files';

const OF_THE_DAY = 'business_date = (SELECT business_date FROM installation)';

/** Each file's source, and its columns, which are text unless a type follows. Warehouses depend on these names. */
const TABLES = {
  parties: ['party', 'bic, name, type, ncb, riad_code'],
  pools: [
    'pool',
    `id, counterparty, usage, securities numeric, credit_claims numeric, triparty numeric, external numeric, deposits numeric,
     cash numeric, cash_interest numeric, collateral numeric, credit numeric, frozen numeric, free numeric, real_line numeric`,
  ],
  positions: [
    'position WHERE incoming + available + reserved + leaving > 0',
    'pool, account, isin, external_account, incoming numeric, available numeric, reserved numeric, leaving numeric, value numeric',
  ],
  claims: [
    "claim WHERE status IN ('mobilised', 'leaving')",
    'id, pool, account, reference, debtor, maturity_date date, outstanding numeric, haircut_percent numeric, value numeric',
  ],
  triparty: ['triparty_deal WHERE exposure > 0', 'pool, agent, reference, exposure numeric, value numeric'],
  external_collateral: ['external_collateral', 'pool, type, amount numeric'],
  operations: [
    "operation WHERE status = 'outstanding'",
    'pool, reference, type, currency, settlement_date date, maturity_date date, principal numeric, accrued numeric, value numeric',
  ],
  debts: [
    'debt WHERE closed_on IS NULL',
    'id, pool, kind, reference, status, arisen_on date, outstanding numeric',
  ],
  payments: [`payment WHERE ${OF_THE_DAY}`, 'id, pool, purpose, status, amount numeric'],
  journal: [
    `journal_line WHERE ${OF_THE_DAY}`,
    'id bigint, pool, step, unit, account, from_book, to_book, amount numeric',
  ],
} as const;

/** To COPY, a quoted empty string is text, and an unquoted one NULL. */
const cellOf = ([column = '', type]: string[]): string =>
  `'"' || ${type === undefined ? `replace(${column}, '"', '""')` : column} || '"'`;

/** While all pools are locked, so that the files agree with each other. */
export async function writeDataFeed(tx: Transaction): Promise<void> {
  const definitions: string[] = [];
  for (const [table, [source, list]] of Object.entries(TABLES)) {
    const columns = list.split(/,\s+/).map((column) => column.split(' '));
    const names = columns.map(([name = '']) => name);
    const header = ['business_date', ...names].map((name) => `"${name}"`).join();
    const line = [['$1::date', 'date'], ...columns].map(cellOf).join(", ',', ");
    await storeQueriedFile(
      tx,
      'data-feed',
      `${table}.csv`,
      `${header}\n`,
      `SELECT concat(${line}, '\n') AS line FROM ${source}`,
    );
    definitions.push(
      `CREATE TABLE IF NOT EXISTS ${table} (business_date date, ${columns.map(([name = '', type = 'text']) => `${name} ${type}`).join(', ')});\n`,
    );
  }
  await storeFile(tx, 'data-feed', 'schema.sql', definitions.length, definitions.join(''));
  await seal(tx, 'data-feed');
}
