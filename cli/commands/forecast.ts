import type { BridgeView, ChangesView } from '../../api/pools/changes';
import type { ForecastView } from '../../api/pools/forecast';
import { withSeparators } from '../../domain/money';
import { ApiClient, type ClientOptions } from '../api-client';
import { formatTable } from '../table';

export type ForecastOptions = ClientOptions & { days: number; json?: boolean };
export type ChangesOptions = ClientOptions & { from?: string; to?: string; json?: boolean };

export async function forecast(id: string, options: ForecastOptions): Promise<void> {
  const path = `/api/v1/pools/${encodeURIComponent(id)}/forecast?days=${options.days}`;
  const answer = await ApiClient.from(options).json<ForecastView>('GET', path);
  if (options.json) {
    console.log(JSON.stringify(answer, null, 2));
    return;
  }

  const { today, days, firstShortfall: first } = answer;
  const rows = [today, ...days].map(({ businessDate, effects, collateral, credit, free, shortfall }) => [
    businessDate,
    effects
      .map(({ cause }) => cause)
      .filter((cause) => cause !== 'accrual' && cause !== 'interest')
      .join(', '),
    ...[collateral, credit, free, shortfall].map(withSeparators),
  ]);
  const header = ['Date', 'Besides interest', 'Collateral', 'Credit', 'Free', 'Shortfall'];
  console.log(`Pool ${id} at today's prices, in euro\n\n${formatTable([header, ...rows], 2)}\n`);
  for (const { businessDate, notes } of days)
    for (const note of notes) console.log(`${businessDate}: ${note}`);
  console.log(
    first
      ? `First shortfall: ${withSeparators(first.amount)} on ${first.businessDate}. ${first.text}.`
      : `No shortfall up to ${(days.at(-1) ?? today).businessDate}.`,
  );
}

export async function changes(id: string, options: ChangesOptions): Promise<void> {
  const query = new URLSearchParams();
  for (const name of ['from', 'to'] as const) if (options[name] !== undefined) query.set(name, options[name]);
  const path = `/api/v1/pools/${encodeURIComponent(id)}/changes?${query.toString()}`;
  const answer = await ApiClient.from(options).json<ChangesView>('GET', path);
  if (options.json) {
    console.log(JSON.stringify(answer, null, 2));
    return;
  }

  const { from, to, collateral, credit } = answer;
  const labels: [keyof BridgeView, string][] = [
    ['opening', from],
    ['movements', 'Movements'],
    ['prices', 'Prices'],
    ['haircuts', 'Haircuts'],
    ['exchangeRates', 'Exchange rates'],
    ['interest', 'Interest'],
    ['unsplit', 'Revaluation, not split'],
    ['closing', to],
  ];
  const rows = labels
    .filter(([part]) => part !== 'unsplit' || collateral[part] !== '0.00' || credit[part] !== '0.00')
    .map(([part, label]) => [label, withSeparators(collateral[part]), withSeparators(credit[part])]);
  console.log(`Pool ${id}, in euro\n\n${formatTable([['', 'Collateral', 'Credit'], ...rows], 1)}`);
}
