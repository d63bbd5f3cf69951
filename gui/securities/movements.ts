import type { PositionRowView } from '../../api/types';
import { amount, percent } from '../format';
import { type Action, type Field, newReference, textOf, type Values } from '../forms/types';
import { path } from '../server';

export interface Movement {
  kind: string;
  isin: string;
  quantity?: string;
  account?: string;
  otherCsd?: string | undefined;
}

const reference = (): Field => ({ name: 'reference', label: 'Reference', initial: newReference() });

function moving(
  title: string,
  pool: string,
  intro: string,
  fields: Field[],
  bodyOf: (values: Values) => { movements: Movement[]; keepFree?: string },
): Action {
  return {
    title,
    needs: 'securities:instruct',
    pool,
    intro,
    fields: [...fields, reference()],
    request: (values) => ({
      path: path`/pools/${pool}/movements`,
      body: { reference: values.reference, ...bodyOf(values) },
    }),
    leadsTo: () => path`/pools/${pool}/instructions`,
  };
}

const whole = (positions: PositionRowView[]): Movement[] =>
  positions.map(({ isin, account, available }) => ({
    kind: 'demobilisation',
    isin,
    account,
    quantity: available,
  }));

const named = (positions: PositionRowView[]): string =>
  positions.length > 3
    ? `${positions.length} positions`
    : positions.map((each) => `${amount(each.available)} ${nameOfPosition(each)}`).join(', ');

export const nameOfPosition = ({ issuer, coupon, maturity }: PositionRowView): string =>
  `${issuer} ${percent(coupon)} ${maturity.slice(0, 4)}`;

export const release = (pool: string, positions: PositionRowView[]): Action =>
  moving('Release', pool, `Out: ${named(positions)}.`, [], () => ({ movements: whole(positions) }));

export const swap = (pool: string, positions: PositionRowView[]): Action =>
  moving(
    'Swap',
    pool,
    `Out: ${named(positions)}. Nothing leaves until the new bond has arrived.`,
    [
      { name: 'isin', label: 'ISIN to bring in', kind: 'asset' },
      {
        name: 'quantity',
        label: 'Nominal',
        kind: 'amount',
        optional: true,
        hint: 'Empty for as much as replaces the value',
      },
    ],
    ({ isin, quantity }) => ({
      movements: [
        { kind: 'mobilisation', isin: textOf(isin), ...(quantity && { quantity: textOf(quantity) }) },
        ...whole(positions),
      ],
    }),
  );

export const sendPlan = (pool: string, movements: Movement[], keepFree: string): Action =>
  moving(
    'Send the plan',
    pool,
    `${movements.length} linked instructions. Nothing leaves until all has arrived.`,
    [],
    () => ({ movements, keepFree }),
  );
