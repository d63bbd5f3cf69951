import type { Field } from '../forms/types';

type Given = Record<string, string>;

/** A change that a what-if can hold: its inputs, and what it adds to the request. */
export interface ChangeKind {
  fields: Field[];
  /** An item of a list, or a field of the request itself. */
  into: 'assets' | 'exchangeRates' | 'obligors' | 'movements' | 'claims' | 'request';
  entry: (given: Given) => Record<string, unknown>;
}

const isin: Field = { name: 'isin', label: 'ISIN', kind: 'asset' };
const shift: Field = { name: 'shift', label: 'Shift, %', kind: 'percent', hint: 'Like -5' };
const rateShift: Field = { ...shift, hint: 'Units per euro: 10 is a stronger euro' };
const nominal: Field = { name: 'quantity', label: 'Nominal', kind: 'amount' };
const reference: Field = { name: 'reference', label: "The claim's reference" };

export const CHANGE_KINDS = {
  'All prices move': {
    fields: [shift],
    into: 'request',
    entry: (given) => ({ priceShiftPercent: given.shift }),
  },
  'One price moves': {
    fields: [isin, shift],
    into: 'assets',
    entry: (given) => ({ isin: given.isin, priceShiftPercent: given.shift }),
  },
  'All exchange rates move': {
    fields: [rateShift],
    into: 'request',
    entry: (given) => ({ exchangeRateShiftPercent: given.shift }),
  },
  'One exchange rate moves': {
    fields: [{ name: 'currency', label: 'Currency', options: ['USD', 'GBP', 'JPY'] }, rateShift],
    into: 'exchangeRates',
    entry: (given) => ({ currency: given.currency?.toUpperCase(), shiftPercent: given.shift }),
  },
  'An asset is downgraded': {
    fields: [isin, { name: 'step', label: 'Credit quality step', kind: 'choice', options: ['3', '2', '1'] }],
    into: 'assets',
    entry: (given) => ({ isin: given.isin, creditQualityStep: Number(given.step) }),
  },
  'An asset gets another haircut': {
    fields: [isin, { name: 'haircutPercent', label: 'Haircut, %', kind: 'percent' }],
    into: 'assets',
    entry: (given) => given,
  },
  'An asset loses eligibility': {
    fields: [isin],
    into: 'assets',
    entry: (given) => ({ ...given, eligible: false }),
  },
  'An obligor is downgraded': {
    fields: [
      { name: 'id', label: 'Debtor or guarantor' },
      {
        name: 'percent',
        label: 'Default probability, %',
        kind: 'percent',
        optional: true,
        hint: 'Empty for no rating',
      },
    ],
    into: 'obligors',
    entry: ({ id, percent }) => ({ id, defaultProbabilityPercent: percent ?? null }),
  },
  'Securities are mobilised': {
    fields: [isin, nominal],
    into: 'movements',
    entry: (given) => ({ ...given, kind: 'mobilisation' }),
  },
  'Securities are demobilised': {
    fields: [isin, nominal],
    into: 'movements',
    entry: (given) => ({ ...given, kind: 'demobilisation' }),
  },
  'A claim is mobilised': {
    fields: [reference],
    into: 'claims',
    entry: (given) => ({ ...given, kind: 'mobilisation' }),
  },
  'A claim is demobilised': {
    fields: [reference],
    into: 'claims',
    entry: (given) => ({ ...given, kind: 'demobilisation' }),
  },
  'New credit is taken': {
    fields: [{ name: 'newCredit', label: 'Amount, EUR', kind: 'amount' }],
    into: 'request',
    entry: (given) => given,
  },
} satisfies Record<string, ChangeKind>;
export type ChangeName = keyof typeof CHANGE_KINDS;

export const isAboutMarkets = (name: ChangeName): boolean =>
  name !== 'New credit is taken' && !['movements', 'claims'].includes(CHANGE_KINDS[name].into);

/** The request for these changes. Those of one asset become one item. */
export function scenarioOf(changes: { name: ChangeName; given: Given }[]): object {
  const entries = (list: ChangeKind['into']): Record<string, unknown>[] =>
    changes.flatMap(({ name, given }) => {
      const { into, entry }: ChangeKind = CHANGE_KINDS[name];
      return into === list ? [entry(given)] : [];
    });
  const assets = new Map<unknown, object>();
  for (const asset of entries('assets')) assets.set(asset.isin, { ...assets.get(asset.isin), ...asset });
  const lists = {
    assets: [...assets.values()],
    exchangeRates: entries('exchangeRates'),
    obligors: entries('obligors'),
    movements: entries('movements'),
    claims: entries('claims'),
  };
  return Object.fromEntries([
    ...entries('request').flatMap((entry) => Object.entries(entry)),
    ...Object.entries(lists).filter(([, list]) => list.length > 0),
  ]);
}
