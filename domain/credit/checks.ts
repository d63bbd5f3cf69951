import { formatEuro, type Decimal } from '../money';
import type { PoolUsage } from '../pools/usage';
import { CREDIT_RULES as RULES, refusal, type Refusal } from '../rules';
import { mayBeRepaidEarly, type OperationStatus, type OperationType } from './operations';

export const REQUEST_KINDS = ['marginal-lending', 'early-repayment'] as const;
export type RequestKind = (typeof REQUEST_KINDS)[number];

export const REQUEST_STATUSES = ['received', 'instructed', 'settled', 'rejected'] as const;
export type RequestStatus = (typeof REQUEST_STATUSES)[number];

export interface CheckedRequest {
  reference: string;
  repeatsReference: boolean;
  /** It arrived after its cut-off, or its business date has ended since. */
  isLate: boolean;
  amount: Decimal | null;
}

function* checkRequest({ reference, repeatsReference, isLate, amount }: CheckedRequest): Iterable<Refusal> {
  if (repeatsReference) yield refusal(RULES.newReference, `Reference ${reference} has been used before`);
  if (isLate) yield refusal(RULES.beforeCutOff, 'The cut-off has passed');
  if (amount?.isZero()) yield refusal(RULES.positiveAmount, 'The amount must be above zero');
}

export interface LendingFacts {
  usage: PoolUsage;
  isBlocked: boolean;
  rateIsKnown: boolean;
  room: Decimal;
}

export function* checkMarginalLending(request: CheckedRequest, facts: LendingFacts): Iterable<Refusal> {
  yield* checkRequest(request);
  if (facts.usage !== 'monetary-policy')
    yield refusal(RULES.monetaryPolicyPool, `A ${facts.usage} pool admits no credit operations`);
  if (facts.isBlocked) yield refusal(RULES.notBlocked, 'The counterparty is blocked for credit');
  if (!facts.rateIsKnown) yield refusal(RULES.rateKnown, 'No marginal lending rate has been loaded');
  if (request.amount?.gt(facts.room)) {
    yield refusal(
      RULES.cover,
      `${formatEuro(request.amount)} is more than the pool's room of ${formatEuro(facts.room)}`,
    );
  }
}

export interface RepaidOperation {
  type: OperationType;
  status: OperationStatus;
  principal: Decimal;
  /** The payment that it is part of right now. */
  payment: string | null;
}

export function* checkEarlyRepayment(
  request: CheckedRequest,
  operation: RepaidOperation | undefined,
): Iterable<Refusal> {
  yield* checkRequest(request);
  if (operation?.status !== 'outstanding' || !mayBeRepaidEarly(operation.type)) {
    yield refusal(RULES.repayable, 'The pool has no such outstanding open market credit in euro');
  } else if (operation.payment !== null) {
    yield refusal(RULES.repayable, 'Another payment of the operation is under way');
  } else if (request.amount?.gt(operation.principal)) {
    yield refusal(
      RULES.withinPrincipal,
      `${formatEuro(request.amount)} is more than the ${formatEuro(operation.principal)} outstanding`,
    );
  }
}
