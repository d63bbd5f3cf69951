import type { AccountView, InstructionView } from '../../api/types';
import { type Action, type Field, newReference, textOf } from '../forms/types';
import { path } from '../server';

export interface InstructionPlace {
  pool: string;
  accounts: string[];
  businessDate: string;
}

/** What a row that offers the form already knows. */
export interface Prefilled {
  account?: string;
  isin?: string;
  quantity?: string;
}

function instruction(
  title: string,
  direction: string,
  place: InstructionPlace,
  known: Prefilled,
  otherSide: Field[],
): Action {
  return {
    title,
    needs: 'securities:instruct',
    pool: place.pool,
    fields: [
      { name: 'isin', label: 'ISIN', kind: 'asset', initial: known.isin },
      {
        name: 'quantity',
        label: 'Nominal',
        kind: 'amount',
        initial: known.quantity,
      },
      { name: 'account', label: 'Account', kind: 'choice', options: place.accounts, initial: known.account },
      ...otherSide,
      { name: 'settlementDate', label: 'Settlement date', kind: 'date', initial: place.businessDate },
      { name: 'reference', label: 'Reference', initial: newReference() },
    ],
    request: (values) => ({ path: '/instructions', body: { ...values, direction } }),
    leadsTo: ({ id }) => path`/instructions/${id}`,
  };
}

const OUTSIDE: Field[] = [
  { name: 'otherParty', label: "Custodian's BIC", optional: true },
  { name: 'otherCsd', label: "Its CSD's BIC", optional: true, hint: 'Needed only where several routes fit' },
];

export const mobilise = (place: InstructionPlace, known: Prefilled = {}): Action =>
  instruction('Mobilise', 'receive', place, known, OUTSIDE);
export const demobilise = (place: InstructionPlace, known: Prefilled = {}): Action =>
  instruction('Demobilise', 'deliver', place, known, [
    ...OUTSIDE,
    {
      name: 'follows',
      label: 'Wait for the receipt',
      optional: true,
      hint: 'Its reference, for a substitution',
    },
  ]);

/** A choice rather than a text: a mistyped account would make it a delivery to the outside. */
export function transfer(place: InstructionPlace, ownAccounts: string[]): Action {
  const options: Field['options'] = ({ account }) => ownAccounts.filter((other) => other !== account);
  return instruction('Transfer', 'deliver', place, {}, [
    { name: 'otherAccount', label: 'To account', kind: 'choice', options },
  ]);
}

export const uploadInstructions = (): Action => ({
  title: 'Upload instructions',
  needs: 'securities:instruct',
  intro:
    'A CSV or .xlsx file with the columns reference, direction (receive or deliver), account, isin and quantity. It may have settlement_date, other_csd, other_party and other_account.',
  fields: [{ name: 'file', label: 'File', kind: 'file' }],
  template: () => '/instruction-files/template',
  request: ({ file }) => ({ path: '/instruction-files', body: file }),
  leadsTo: () => '/instructions',
});

export const cancel = ({ id, reference }: InstructionView): Action => ({
  title: 'Cancel instruction',
  needs: 'securities:instruct',
  intro: `${reference} is cancelled at once, unless it is already with T2S, which then decides.`,
  fields: [],
  request: () => ({ path: path`/instructions/${id}/cancellation` }),
  isGrave: true,
});

export const realise = (pool: string): Action => ({
  title: 'Realise after default',
  needs: 'counterparties:control',
  intro:
    "All the pool's available securities are delivered to the NCB's own account, and its credit claims taken over, whatever the cover. This cannot be undone.",
  fields: [
    { name: 'account', label: "The NCB's account at the CSD" },
    { name: 'reason', label: 'Reason' },
  ],
  request: (body) => ({ path: path`/pools/${pool}/realisation`, body }),
  isGrave: true,
});

export const correctPosition = (
  pool: string,
  accounts: string[],
  known: Partial<Record<'isin' | 'externalAccount' | 'change', string>> = {},
): Action => ({
  title: 'Correct a position',
  needs: 'positions:load',
  pool,
  intro:
    'A new entry changes the holding at once, whatever the cover, and T2S is not instructed. Entitlements since its effective date follow it.',
  fields: [
    {
      name: 'kind',
      label: 'What is wrong',
      kind: 'choice',
      options: ['position', 'opening-balance'],
      inWords: true,
    },
    { name: 'account', label: 'Account', kind: 'choice', options: accounts },
    { name: 'isin', label: 'ISIN', kind: 'asset', initial: known.isin },
    {
      name: 'direction',
      label: 'Change',
      kind: 'choice',
      options: ['decrease', 'increase'],
      inWords: true,
      initial: known.change?.startsWith('-') === false ? 'increase' : 'decrease',
    },
    { name: 'change', label: 'By nominal', kind: 'amount', initial: known.change?.replace('-', '') },
    {
      name: 'effectiveDate',
      label: 'Effective date',
      kind: 'date',
      optional: true,
      hint: "The business date by default, or an opening balance's own date",
    },
    {
      name: 'externalAccount',
      label: 'External account',
      initial: known.externalAccount,
      optional: true,
      hint: 'Needed only where several fit',
    },
    { name: 'reason', label: 'Reason' },
  ],
  request: ({ direction, change, ...values }) => ({
    path: path`/pools/${pool}/position-corrections`,
    body: { ...values, change: change && `${direction === 'increase' ? '' : '-'}${textOf(change)}` },
  }),
  isGrave: true,
});

export const takingSecurities = (accounts: AccountView[]): string[] =>
  accounts.filter(({ type, active }) => type === 'securities' && active).map(({ id }) => id);
