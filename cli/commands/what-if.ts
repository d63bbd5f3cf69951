import type { PoolView } from '../../api/pools/view';
import type { WhatIfView } from '../../api/pools/what-if';
import { Decimal, formatEuro } from '../../domain/money';
import type { KindName } from '../../domain/typing/kinds';
import { printSentence } from '../../domain/typing/sentences';
import { printAmount } from '../../domain/typing/styles';
import { ApiClient, type ClientOptions } from '../api-client';
import { type Styled, typed } from '../options';
import { formatTable } from '../table';
import { UserError } from '../user-error';

type Repeated =
  | 'price'
  | 'fx'
  | 'downgrade'
  | 'haircut'
  | 'ineligible'
  | 'obligor'
  | 'mobilise'
  | 'demobilise'
  | 'mobiliseClaim'
  | 'demobiliseClaim';
export type WhatIfOptions = ClientOptions &
  Styled &
  Partial<Record<Repeated, string[]>> & { credit?: string; json?: boolean };

const isNamed = (given: string): boolean => given.includes('=');

/** At the last sign, since an obligor's id may have one too. */
function pairsOf(flag: string, all: string[] = []): [name: string, value: string][] {
  return all.map((given) => {
    const sign = given.lastIndexOf('=');
    if (sign < 1) throw new UserError(`--${flag} needs NAME=VALUE, not ${given}`);
    return [given.slice(0, sign), given.slice(sign + 1)];
  });
}

function figuresOf(flag: string, kind: KindName, all?: string[]): [name: string, figure: string][] {
  return pairsOf(flag, all).map(([name, text]) => [name, typed(kind, text, `--${flag} ${name}:`)]);
}

function generalShift(flag: string, all: string[] = []): string | undefined {
  const general = all.filter((given) => !isNamed(given));
  if (general.length > 1) throw new UserError(`--${flag} has two shifts for all: ${general.join(' and ')}`);
  return general[0] && typed('percent', general[0], `--${flag}`);
}

function assetsOf(options: WhatIfOptions): object[] {
  const assets = new Map<string, object>();
  const set = (isin: string, field: string, value: unknown): void => {
    const asset = assets.get(isin) ?? { isin };
    if (field in asset) throw new UserError(`${isin} is given the same kind of change twice`);
    assets.set(isin, { ...asset, [field]: value });
  };
  for (const [isin, shift] of figuresOf('price', 'percent', options.price?.filter(isNamed)))
    set(isin, 'priceShiftPercent', shift);
  for (const [isin, step] of figuresOf('downgrade', 'count', options.downgrade))
    set(isin, 'creditQualityStep', Number(step));
  for (const [isin, percent] of figuresOf('haircut', 'percent', options.haircut))
    set(isin, 'haircutPercent', percent);
  for (const isin of options.ineligible ?? []) set(isin, 'eligible', false);
  return [...assets.values()];
}

function scenarioOf(options: WhatIfOptions): object {
  const movements = (kind: string, flag: 'mobilise' | 'demobilise'): object[] =>
    figuresOf(flag, 'amount', options[flag]).map(([isin, quantity]) => ({ kind, isin, quantity }));
  const claims = (kind: string, references: string[] = []): object[] =>
    references.map((reference) => ({ kind, reference }));
  return {
    ...marketChangesOf(options),
    movements: [...movements('mobilisation', 'mobilise'), ...movements('demobilisation', 'demobilise')],
    claims: [
      ...claims('mobilisation', options.mobiliseClaim),
      ...claims('demobilisation', options.demobiliseClaim),
    ],
    newCredit: options.credit && typed('amount', options.credit, '--credit'),
  };
}

const FIGURES: Record<string, (pool: PoolView) => string> = {
  Collateral: (pool) => pool.collateral,
  Credit: (pool) => pool.credit,
  Free: (pool) => pool.free,
  'Margin call': (pool) => pool.marginCall,
  'Credit line': (pool) => pool.creditLine.suggested,
};

export async function whatIf(id: string, options: WhatIfOptions): Promise<void> {
  const path = `/api/v1/pools/${encodeURIComponent(id)}/what-if`;
  const scenario = scenarioOf(options);
  const after = await ApiClient.from(options).json<WhatIfView>('POST', path, scenario);
  if (options.json) {
    console.log(JSON.stringify(after, null, 2));
    return;
  }

  const rows = Object.entries(FIGURES).map(([label, figureOf]) => {
    const [now, then] = [figureOf(after.before), figureOf(after)];
    return [
      label,
      ...[now, then, formatEuro(new Decimal(then).minus(now))].map((figure) =>
        printAmount(figure, options.style),
      ),
    ];
  });
  console.log(`Pool ${after.id}, in euro\n\n${formatTable([['', 'Now', 'What if', 'Change'], ...rows], 1)}`);
  for (const note of after.notes) console.log(`\n${printSentence(note, options.style)}`);
}

export function marketChangesOf(options: WhatIfOptions): object {
  return {
    priceShiftPercent: generalShift('price', options.price),
    exchangeRateShiftPercent: generalShift('fx', options.fx),
    exchangeRates: figuresOf('fx', 'percent', options.fx?.filter(isNamed)).map(
      ([currency, shiftPercent]) => ({
        currency,
        shiftPercent,
      }),
    ),
    assets: assetsOf(options),
    obligors: pairsOf('obligor', options.obligor).map(([id, percent]) => ({
      id,
      defaultProbabilityPercent: percent === 'none' ? null : typed('percent', percent, `--obligor ${id}:`),
    })),
  };
}
