import { ClaimBook, CLAIMS_A_PAGE, type Wanted } from '../../../activities/claims/claim-book';
import { loadClaimContext } from '../../../activities/claims/context';
import { beginToLeave, checkBlock, checkMobilisation, mobilise } from '../../../activities/claims/pledging';
import { indexBy, pagesOf } from '../../../domain/collections';
import { CLAIM_RULES, refusal, type Refusal } from '../../../domain/rules';
import type { Draft } from './draft';
import type { Findings, Scenario } from './scenario';

/** The ids of the pool's claims that depend on any of these obligors. */
export async function claimsOn({ ledger, pool }: Draft, obligors: string[]): Promise<string[]> {
  if (obligors.length === 0) return [];
  return ledger.tx.db.claims.idsInPoolOn(pool.id, obligors);
}

function moveClaim({ pool }: Draft, book: ClaimBook, movement: Scenario['claims'][number]): Refusal[] {
  const { kind, reference } = movement;
  const claim = book.find({ reference });
  if (!claim) return [refusal(CLAIM_RULES.knownClaim, `No claim has the reference ${reference}`)];
  const refusals = [...checkBlock(book, kind)];
  if (kind === 'mobilisation') refusals.push(...checkMobilisation(book, claim, movement.account));
  else if (claim.status !== 'mobilised' || claim.pool !== pool.id)
    refusals.push(refusal(CLAIM_RULES.pledged, `${reference} is not mobilised in this pool`));
  if (refusals.length > 0) return refusals;
  if (kind === 'mobilisation') mobilise(book, claim, movement.account);
  else beginToLeave(book, claim);
  return [];
}

/** Only the claims that the scenario touches are read, a page at a time. */
export async function changeClaims(
  draft: Draft,
  { obligors, claims }: Scenario,
  findings: Findings,
): Promise<void> {
  if (obligors.length + claims.length === 0) return;
  const { ledger, pool } = draft;
  const context = await loadClaimContext(ledger, pool.counterparty);
  context.accounts = context.accounts.filter((account) => account.pool === pool.id);
  const ratings = indexBy(obligors, ({ id }) => id);
  const openRerated = async (wanted: Wanted[]): Promise<ClaimBook> => {
    const book = await ClaimBook.draft(ledger, context, wanted);
    for (const rating of obligors) {
      const obligor = book.obligor(rating.id);
      if (obligor) book.setObligor({ ...obligor, ...rating });
    }
    for (const claim of book.claims()) if (claim.status === 'mobilised') book.refresh(claim);
    return book;
  };

  const named = await openRerated([
    ...claims.map(({ reference }) => ({ reference })),
    ...obligors.map(({ id }) => ({ obligor: { id } })),
  ]);
  for (const [index, { id }] of obligors.entries()) {
    if (!named.obligor(id))
      findings.refusals.push({ field: `obligors.${index}`, cause: `There is no obligor ${id}` });
  }
  for (const [index, movement] of claims.entries()) {
    for (const { rule, detail } of moveClaim(draft, named, movement))
      findings.refusals.push({ field: `claims.${index}`, cause: detail, rule: rule.code });
  }
  named.post();

  const others = (await claimsOn(draft, [...ratings.keys()])).filter((claimId) => !named.find({ claimId }));
  for (const page of pagesOf(others, CLAIMS_A_PAGE))
    (await openRerated(page.map((claimId) => ({ claimId })))).post();
}
