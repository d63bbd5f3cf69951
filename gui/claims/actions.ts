import type { AccountView, ClaimDetailView } from '../../api/types';
import { type Action, asFeedRow, type Field } from '../forms/types';
import { path } from '../server';

const needs = 'claims:instruct';

export const takingClaims = (accounts: AccountView[]): string[] =>
  accounts.filter(({ type, active }) => type === 'credit-claims' && active).map(({ id }) => id);

export const enterClaim = (accounts: string[], pool?: string): Action => ({
  title: 'Enter a credit claim',
  needs,
  ...(pool !== undefined && { pool }),
  intro:
    accounts.length > 0
      ? 'It is registered and mobilised at once.'
      : 'There is no credit claims account. The NCB can add one.',
  fields: [
    { name: 'reference', label: 'Reference' },
    { name: 'account', label: 'Account', kind: 'choice', options: accounts },
    { name: 'outstanding', label: 'Outstanding, EUR', kind: 'amount' },
    { name: 'maturity_date', label: 'Maturity', kind: 'date' },
    { name: 'debtor', label: 'Debtor' },
    {
      name: 'default_probability_percent',
      label: 'Default probability, %',
      kind: 'percent',
      hint: 'It holds for all claims on this debtor',
    },
    {
      name: 'interest_type',
      label: 'Interest',
      kind: 'choice',
      inWords: true,
      options: ['fixed', 'floating'],
    },
    { name: 'rating_system', label: 'Rating system', optional: true, options: ['IRB', 'ICAS', 'ECAI'] },
    { name: 'rating_valid_until', label: 'Rating valid until', kind: 'date', optional: true },
    {
      name: 'reset_months',
      label: 'Months between resets',
      kind: 'count',
      optional: true,
      hint: 'Above 12, a floating claim has the haircut of a fixed one',
    },
    { name: 'governing_law', label: 'Governing law', optional: true, hint: "Like FR. The NCB's by default" },
    { name: 'capped', label: 'The interest is capped', kind: 'check' },
    {
      name: 'debtor_country',
      label: "Debtor's country",
      optional: true,
      hint: "Like FR. The NCB's by default",
    },
    {
      name: 'contract_id',
      label: 'Contract',
      optional: true,
      hint: 'If another bank has pledged the same contract of this debtor, the NCB decides',
    },
    {
      name: 'loan_type',
      label: 'Type of loan',
      optional: true,
      options: ['TERM', 'SYND'],
      hint: 'SYND if it is syndicated',
    },
  ],
  request: (values) => asFeedRow('credit-claims', values, { onlyNew: true }),
});

export const uploadClaims = (): Action => ({
  title: 'Upload claims',
  needs,
  intro:
    'A CSV or .xlsx file with the columns account, reference, debtor, outstanding, maturity_date, interest_type and default_probability_percent. New claims are registered and mobilised, and known ones updated.',
  fields: [{ name: 'file', label: 'File', kind: 'file' }],
  template: () => '/feeds/credit-claims/template',
  request: ({ file }) => ({ path: '/feeds/credit-claims', body: file }),
});

function instruction(claim: ClaimDetailView, title: string, type: string, fields: Field[]): Action {
  return {
    title,
    needs,
    ...(claim.pool !== null && { pool: claim.pool }),
    intro: `For ${claim.reference}.`,
    fields,
    request: (values) => ({ path: path`/claims/${claim.id}/instructions`, body: { ...values, type } }),
    leadsTo: ({ id }) => path`/claim-files/${id}`,
  };
}

export const mobiliseClaim = (claim: ClaimDetailView, accounts: string[]): Action =>
  instruction(claim, 'Mobilise', 'MOB', [
    { name: 'account', label: 'Account', kind: 'choice', options: accounts },
  ]);

export const demobiliseClaim = (claim: ClaimDetailView): Action =>
  instruction(claim, 'Demobilise', 'DEMOB', []);

export const updateAmount = (claim: ClaimDetailView): Action =>
  instruction(claim, 'Update amount', 'CCOAU', [
    {
      name: 'outstanding',
      label: `Outstanding, ${claim.currency}`,
      kind: 'amount',
      currency: claim.currency,
      initial: claim.outstanding,
    },
  ]);

export const updateRating = (claim: ClaimDetailView): Action =>
  instruction(claim, 'Update rating', 'RU', [
    {
      name: 'obligor',
      label: 'Of the',
      kind: 'choice',
      inWords: true,
      options: claim.obligors.map(({ role }) => role),
    },
    {
      name: 'defaultProbabilityPercent',
      label: 'Default probability, %',
      kind: 'percent',
      hint: 'It holds for all its claims',
    },
    { name: 'ratingSystem', label: 'Rating system', optional: true, options: ['IRB', 'ICAS', 'ECAI'] },
    { name: 'ratedUntil', label: 'Valid until', kind: 'date', optional: true },
  ]);
