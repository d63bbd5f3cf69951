import { checkMinimum, isLinked } from '../../domain/claims/valuation';
import { required } from '../../domain/collections';
import { formatEuro } from '../../domain/money';
import { admitsClaims } from '../../domain/pools/usage';
import { CLAIM_RULES as RULES, refusal, type Refusal } from '../../domain/rules';
import type { Account, Claim } from '../../entities';
import type { ClaimBook } from './claim-book';
import { doubtAboutFormat } from './unformatted';

/** Without an id, the counterparty's only credit claims account. */
function accountFor({ context: { accounts } }: ClaimBook, id: string | undefined): Account | undefined {
  return id === undefined && accounts.length === 1
    ? accounts[0]
    : accounts.find((account) => account.id === id);
}

export function* checkBlock(
  { context: { party } }: ClaimBook,
  area: 'mobilisation' | 'demobilisation',
): Iterable<Refusal> {
  if (party.blockedAreas.includes(area))
    yield refusal(RULES.notBlocked, `The counterparty is blocked for ${area}`);
}

export function* checkMobilisation(
  book: ClaimBook,
  claim: Claim,
  accountId: string | undefined,
): Iterable<Refusal> {
  const account = accountFor(book, accountId);
  if (!account)
    yield refusal(
      RULES.ownAccount,
      accountId === undefined
        ? 'There are several accounts, so AcctId is needed'
        : `There is no credit claims account ${accountId}`,
    );
  else if (!account.active) yield refusal(RULES.ownAccount, `Account ${account.id} is not active`);
  else if (!admitsClaims(book.ledger.pool(account.pool).usage, book.context.inContingencyPools))
    yield refusal(RULES.admitted, `Pool ${account.pool} admits no credit claims`);
  if (claim.status !== 'registered') yield refusal(RULES.notPledged, `${claim.reference} is ${claim.status}`);
  const obligors = book.obligorsOf(claim);
  yield* book.context.valuer.value(claim, obligors).refusals;
  yield* checkMinimum(claim, obligors, book.context.ncbCountry);
}

export function doubtAboutMobilisation(book: ClaimBook, claim: Claim): string | undefined {
  const links = book.context.doubtfulLinks;
  const doubtful = links && book.obligorsOf(claim).find((obligor) => isLinked(obligor, links));
  return doubtful ? `${doubtful.id} may be closely linked` : doubtAboutFormat(book, claim);
}

export function mobilise(book: ClaimBook, claim: Claim, accountId: string | undefined): void {
  const { id: account, pool } = required(accountFor(book, accountId), 'The account');
  book.commit(Object.assign(claim, { status: 'mobilised', account, pool }), 'mobilised');
}

export function* checkDemobilisation(
  book: ClaimBook,
  { reference, status, pool, value }: Claim,
): Iterable<Refusal> {
  if (status !== 'mobilised' || pool === null) {
    yield refusal(RULES.pledged, `${reference} is ${status}`);
    return;
  }
  const by = book.changeOf(pool).minus(value);
  const { marginCall } = book.ledger.figuresAfter(pool, { totals: [{ pool, book: 'creditClaims', by }] });
  if (marginCall.gt(0))
    yield refusal(RULES.cover, `Pool ${pool} would be short by ${formatEuro(marginCall)}`);
}

export function doubtAboutDemobilisation(
  { context: { party } }: ClaimBook,
  { value }: Claim,
): string | undefined {
  return party.demobilisationThreshold?.lt(value)
    ? `It is worth ${formatEuro(value)}, above the NCB's threshold`
    : undefined;
}

/** Its value goes at once. The claim itself follows when CLM has lowered the line. */
export function beginToLeave(book: ClaimBook, claim: Claim): void {
  book.commit(Object.assign(claim, { status: 'leaving' }), 'leaving');
}

export function leave(book: ClaimBook, claim: Claim): void {
  book.commit(Object.assign(claim, { status: 'registered', account: null, pool: null }), 'demobilised');
}

export function stay(book: ClaimBook, claim: Claim): void {
  book.commit(Object.assign(claim, { status: 'mobilised' }), 'kept');
}
