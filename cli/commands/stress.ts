import type { StressView } from '../../api/desk/stress';
import { words } from '../../domain/typing/names';
import { printSentence } from '../../domain/typing/sentences';
import { printAmount } from '../../domain/typing/styles';
import { ApiClient } from '../api-client';
import { formatTable } from '../table';
import { marketChangesOf, type WhatIfOptions } from './what-if';
export async function stress(options: WhatIfOptions & { all?: boolean }): Promise<void> {
  const answer = await ApiClient.from(options).json<StressView>(
    'POST',
    '/api/v1/stress',
    marketChangesOf(options),
  );
  if (options.json) {
    console.log(JSON.stringify(answer, null, 2));
    return;
  }
  const amount = (figure: string): string => printAmount(figure, options.style);
  const { total, before, pools, notes } = answer;
  const short = pools.filter(({ marginCall }) => marginCall !== '0.00');
  const totals = (['collateral', 'credit', 'marginCall'] as const).map((figure) => [
    words(figure),
    amount(before[figure]),
    amount(total[figure]),
  ]);
  console.log(
    `${short.length} of ${pools.length} pools would be short. In euro:\n\n${formatTable([['', 'Now', 'Stressed'], ...totals], 1)}`,
  );

  const rows = (options.all ? pools : short).map((pool) => [
    pool.id,
    pool.counterpartyName,
    ...[pool.freeBefore, pool.free, pool.marginCall].map(amount),
  ]);
  if (rows.length > 0)
    console.log(
      `\n${formatTable([['Pool', 'Counterparty', 'Free now', 'Free then', 'Margin call'], ...rows], 2)}`,
    );
  for (const note of notes) console.log(`\n${printSentence(note, options.style)}`);
}
