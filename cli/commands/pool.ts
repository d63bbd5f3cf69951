import type { PoolView } from '../../api/pools/view';
import type { Page } from '../../api/lists';
import { printAmount, type Style } from '../../domain/typing/styles';
import { ApiClient, type ClientOptions } from '../api-client';
import type { Styled } from '../options';
import { formatTable } from '../table';

const MOST_POSITIONS = 50;

interface PositionView {
  account: string;
  isin: string;
  conservative: string;
  value: string;
  valuation: { zeroBecause?: string } | null;
}

function figuresOf(pool: PoolView, style: Style): string[][] {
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
  return Object.entries(figures).map(([label, amount]) => [label, printAmount(amount, style)]);
}

function rowOf({ account, isin, conservative, value, valuation }: PositionView, style: Style): string[] {
  const why = valuation?.zeroBecause ? `(${valuation.zeroBecause}) ` : '';
  return [account, isin, printAmount(conservative, style), why + printAmount(value, style)];
}

export async function showPool(
  id: string,
  options: ClientOptions & Styled & { json?: boolean },
): Promise<void> {
  const client = ApiClient.from(options);
  const path = `/api/v1/pools/${encodeURIComponent(id)}`;
  const pool = await client.json<PoolView>('GET', path);
  if (options.json) {
    console.log(JSON.stringify(pool, null, 2));
    return;
  }

  console.log(
    `Pool ${pool.id} of ${pool.counterparty}, in euro\n\n${formatTable(figuresOf(pool, options.style), 1)}`,
  );
  const { items, total } = await client.json<Page<PositionView>>(
    'GET',
    `${path}/positions?limit=${MOST_POSITIONS}`,
  );
  if (total > 0)
    console.log(
      `\n${formatTable([['Account', 'ISIN', 'Nominal', 'Value'], ...items.map((item) => rowOf(item, options.style))], 2)}`,
    );
  if (total > items.length) console.log(`  and ${total - items.length} more positions`);
}
