import type { Decimal } from '../money';
import { DEBT_BOOKS, type PaymentPurpose } from './payments';

/**
 * A `repayment` is an operation that is due and unpaid, and `margin` the cash for a call that CLM would not debit. Both
 * are in the pool's figures already. The other kinds are in no other book.
 */
export const DEBT_KINDS = ['repayment', 'margin', ...DEBT_BOOKS] as const;
export type DebtKind = (typeof DEBT_KINDS)[number];
export type PlainDebtKind = (typeof DEBT_BOOKS)[number];

/** Until a relocation's securities are in the pool, they secure its debt in T2S. A `held` one waits for the NCB. */
export const UNPAID_STATUSES = ['open', 'held', 'awaiting-securities'] as const;
export const OUTSIDE_OUTCOMES = ['paid-elsewhere', 'written-off'] as const;
export type OutsideOutcome = (typeof OUTSIDE_OUTCOMES)[number];
export const DEBT_STATUSES = [...UNPAID_STATUSES, 'paid', ...OUTSIDE_OUTCOMES, 'set-off', 'lapsed'] as const;
export type DebtStatus = (typeof DEBT_STATUSES)[number];

export const PURPOSE_OF: Record<PlainDebtKind, PaymentPurpose> = {
  'auto-collateral': 'auto-collateral',
  proceeds: 'corporate-action',
  fees: 'fees',
  penalties: 'penalties',
  contingency: 'contingency-repayment',
  'interest-correction': 'correction',
  'reversed-allotment': 'correction',
  realisation: 'realisation',
};

export const isPlain = (kind: DebtKind): kind is PlainDebtKind => kind !== 'repayment' && kind !== 'margin';

/** What a counterparty owes is part of its credit. What it is owed is no collateral. */
export function usesCover(debt: { kind: DebtKind; status: DebtStatus; outstanding: Decimal }): boolean {
  return isPlain(debt.kind) && debt.status === 'open' && debt.outstanding.gt(0);
}
