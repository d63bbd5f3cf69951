import type { DebtStatus } from './debts';
import type { OperationStatus } from './operations';
import type { PaymentStatus } from './payments';

/** Where one bank stands in an operation. */
export type BankState = OperationStatus | 'awaiting-cover' | 'settling' | 'repaying' | 'overdue';

export function stateOfBank(
  status: OperationStatus,
  payment: PaymentStatus | null,
  hasDebt: boolean,
): BankState {
  if (status === 'allotted' && payment !== null) return payment === 'awaiting-cover' ? payment : 'settling';
  if (status !== 'outstanding') return status;
  return payment !== null ? 'repaying' : hasDebt ? 'overdue' : status;
}

/** An operation is as far as the first of these that any of its banks is in. */
const PHASES = [
  'awaiting-cover',
  'settling',
  'allotted',
  'repaying',
  'overdue',
  'outstanding',
  'repaid',
  'reversed',
  'failed',
  'withdrawn',
] as const satisfies BankState[];

export const phaseOf = (banks: BankState[]): BankState =>
  PHASES.find((phase) => banks.includes(phase)) ?? 'withdrawn';

export type MarginCallStatus = 'open' | 'cash-due' | 'debiting' | 'covered' | 'paid';

export type UnpaidStatus = DebtStatus | 'paying';

export type DefaultStatus = 'delivering' | 'open' | 'booked';
