import type { IsoDate } from '../dates';
import { nextBusinessDay } from '../day/calendar';
import { type Decimal, formatEuro } from '../money';
import type { PoolUsage } from '../pools/usage';
import { CREDIT_RULES as RULES, refusal, type Refusal } from '../rules';
import { mayBeRepaidEarly, type OperationStatus, type OperationType } from './operations';

export const REQUEST_KINDS = ['marginal-lending', 'early-repayment', 'contingency-lending'] as const;
export type RequestKind = (typeof REQUEST_KINDS)[number];

export const REQUEST_STATUSES = [
  'received',
  'future-dated',
  'awaiting-decision',
  'instructed',
  'settled',
  'lent',
  'repaying',
  'repaid',
  'rejected',
] as const;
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

/** For any day but today. `maturing` is the credit in euro that the pool repays on the next business day. */
export function* checkLendingDate(date: IsoDate, today: IsoDate, maturing: Decimal): Iterable<Refusal> {
  const next = nextBusinessDay(today);
  if (date !== next)
    yield refusal(RULES.lendingDate, `${date} is neither the business date ${today} nor the next`);
  else if (maturing.isZero()) yield refusal(RULES.lendingDate, `No credit of the pool matures on ${next}`);
}

/** The purpose of a credit freezing that is kept for contingency lending. */
export const FOR_CONTINGENCY = 'contingency';

export function* checkContingencyLending(
  request: CheckedRequest,
  facts: { isDeclared: boolean; isBlocked: boolean; usage: PoolUsage; room: Decimal },
): Iterable<Refusal> {
  yield* checkRequest(request);
  if (!facts.isDeclared)
    yield refusal(RULES.inContingency, 'The operator has declared no contingency, or it has ended');
  if (facts.isBlocked) yield refusal(RULES.notBlocked, 'The counterparty is blocked for credit');
  const what =
    facts.usage === 'contingency' ? 'free' : `frozen for the purpose ${FOR_CONTINGENCY}, and covered,`;
  if (request.amount?.gt(facts.room))
    yield refusal(
      RULES.contingencyCover,
      `${formatEuro(request.amount)} is more than the ${formatEuro(facts.room)} that is ${what} in the pool`,
    );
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
