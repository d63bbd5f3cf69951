import type { BridgeView, ChangesView } from '../../api/pools/changes';
import type { ForecastView } from '../../api/pools/forecast';
import { printSentence } from '../../domain/typing/sentences';
import { printAmount, printDate } from '../../domain/typing/styles';
import { ApiClient, type ClientOptions } from '../api-client';
import type { Styled } from '../options';
import { formatTable } from '../table';

export type ForecastOptions = ClientOptions & Styled & { days: number; json?: boolean };
export type ChangesOptions = ClientOptions & Styled & { from?: string; to?: string; json?: boolean };

export async function forecast(id: string, options: ForecastOptions): Promise<void> {
  const path = `/api/v1/pools/${encodeURIComponent(id)}/forecast?days=${options.days}`;
  const answer = await ApiClient.from(options).json<ForecastView>('GET', path);
  if (options.json) {
    console.log(JSON.stringify(answer, null, 2));
    return;
  }

  const { style } = options;
  const { today, days, firstShortfall: first } = answer;
  const rows = [today, ...days].map(({ businessDate, effects, collateral, credit, free, shortfall }) => [
    printDate(businessDate, style),
    effects
      .map(({ cause }) => cause)
      .filter((cause) => cause !== 'accrual' && cause !== 'interest')
      .join(', '),
    ...[collateral, credit, free, shortfall].map((figure) => printAmount(figure, style)),
  ]);
  const header = ['Date', 'Besides interest', 'Collateral', 'Credit', 'Free', 'Shortfall'];
  console.log(`Pool ${id} at today's prices, in euro\n\n${formatTable([header, ...rows], 2)}\n`);
  for (const { businessDate, notes } of days)
    for (const note of notes) console.log(`${printDate(businessDate, style)}: ${printSentence(note, style)}`);
  console.log(
    first
      ? `First shortfall: ${printAmount(first.amount, style)} on ${printDate(first.businessDate, style)}. ${first.text}.`
      : `No shortfall up to ${printDate((days.at(-1) ?? today).businessDate, style)}.`,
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

  const { style } = options;
  const { from, to, collateral, credit } = answer;
  const labels: [keyof BridgeView, string][] = [
    ['opening', printDate(from, style)],
    ['movements', 'Movements'],
    ['prices', 'Prices'],
    ['haircuts', 'Haircuts'],
    ['exchangeRates', 'Exchange rates'],
    ['interest', 'Interest'],
    ['unsplit', 'Revaluation, not split'],
    ['closing', printDate(to, style)],
  ];
  const rows = labels
    .filter(([part]) => part !== 'unsplit' || collateral[part] !== '0.00' || credit[part] !== '0.00')
    .map(([part, label]) => [label, printAmount(collateral[part], style), printAmount(credit[part], style)]);
  console.log(`Pool ${id}, in euro\n\n${formatTable([['', 'Collateral', 'Credit'], ...rows], 1)}`);
}
