import type { PoolView } from '../../api/pools/view';
import type { Page } from '../../api/lists';
import { withSeparators } from '../../domain/money';
import { ApiClient, type ClientOptions } from '../api-client';
import { formatTable } from '../table';

const MOST_POSITIONS = 50;

interface PositionView {
  account: string;
  isin: string;
  conservative: string;
  value: string;
  valuation: { zeroBecause?: string } | null;
}

function figuresOf(pool: PoolView): string[][] {
  const figures = {
    Collateral: pool.collateral,
    Credit: pool.credit,
    'Credit freezing': pool.creditFreezing,
    Free: pool.free,
    'Margin call': pool.marginCall,
    'Credit line, suggested': pool.creditLine.suggested,
    'Credit line, expected': pool.creditLine.expected,
    'Credit line, real': pool.creditLine.real,
  };
  return Object.entries(figures).map(([label, amount]) => [label, withSeparators(amount)]);
}

function rowOf({ account, isin, conservative, value, valuation }: PositionView): string[] {
  const why = valuation?.zeroBecause ? `(${valuation.zeroBecause}) ` : '';
  return [account, isin, withSeparators(conservative), why + withSeparators(value)];
}

export async function showPool(id: string, options: ClientOptions & { json?: boolean }): Promise<void> {
  const client = ApiClient.from(options);
  const path = `/api/v1/pools/${encodeURIComponent(id)}`;
  const pool = await client.json<PoolView>('GET', path);
  if (options.json) {
    console.log(JSON.stringify(pool, null, 2));
    return;
  }

  console.log(`Pool ${pool.id} of ${pool.counterparty}, in euro\n\n${formatTable(figuresOf(pool), 1)}`);
  const { items, total } = await client.json<Page<PositionView>>(
    'GET',
    `${path}/positions?limit=${MOST_POSITIONS}`,
  );
  if (total > 0)
    console.log(`\n${formatTable([['Account', 'ISIN', 'Nominal', 'Value'], ...items.map(rowOf)], 2)}`);
  if (total > items.length) console.log(`  and ${total - items.length} more positions`);
}
