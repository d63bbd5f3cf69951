import { Decimal, sum, ZERO } from '../money';

/** One thing that a defaulted counterparty owes, in euro. */
export interface Claim {
  interest: Decimal;
  principal: Decimal;
}

export interface Distribution {
  interest: Decimal;
  /** For each claim, in their order. */
  principals: Decimal[];
  /** What goes back. */
  surplus: Decimal;
  unpaidInterest: Decimal;
  /** What stays owed, the unpaid interest included. */
  rest: Decimal;
}

/** All interest goes first, and then each principal in turn. */
export function distribute(funds: Decimal, claims: Claim[]): Distribution {
  const interestDue = sum(claims.map((claim) => claim.interest));
  const interest = Decimal.min(funds, interestDue);
  let left = funds.minus(interest);
  const principals = claims.map(({ principal }) => {
    const paid = Decimal.max(ZERO, Decimal.min(left, principal));
    left = left.minus(paid);
    return paid;
  });
  const unpaidInterest = interestDue.minus(interest);
  const rest = sum(claims.map((claim) => claim.principal))
    .minus(sum(principals))
    .plus(unpaidInterest);
  return { interest, principals, surplus: left, unpaidInterest, rest };
}
