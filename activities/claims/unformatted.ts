import { isPledged } from '../../domain/claims/claim';
import { bareNumberOf } from '../../domain/claims/twins';
import { refusal, type Refusal, CLAIM_RULES as RULES } from '../../domain/rules';
import type { Claim } from '../../entities';
import type { ClaimRow } from '../../messages/claims/table';
import type { ClaimBook } from './claim-book';

// Release 0.2.0 stored a cell that shows KR-004711 as 4711. Under its true reference the loan must not count again.

const hasDebtor = (claim: Claim, id: string | undefined): boolean =>
  id !== undefined && [id, bareNumberOf(id)].includes(claim.debtor);

/** The claim that is stored under the number that the row's cell holds, if it is that loan. */
function storedWithoutFormat(
  book: ClaimBook,
  { unformattedReference: reference, terms }: ClaimRow,
): Claim | undefined {
  const claim = reference === undefined ? undefined : book.find({ reference });
  if (!claim || claim.reference !== reference) return undefined;
  return hasDebtor(claim, terms.debtor?.id) || claim.maturityDate === terms.maturityDate ? claim : undefined;
}

/** Gives such a claim its true reference. It is refused where both references are pledged already. */
export function restoreReference(book: ClaimBook, row: ClaimRow): Refusal[] {
  const [stored, known] = [storedWithoutFormat(book, row), book.find({ reference: row.reference })];
  if (stored && !known) book.rename(stored, row.reference);
  if (!stored?.mayLackFormat || !known || ![stored, known].every(({ status }) => isPledged(status)))
    return [];
  const detail = `${row.reference} is pledged a second time, as ${stored.reference}. Demobilise ${stored.reference}`;
  return [refusal(RULES.notPledged, detail)];
}

/** Text does not show what a cell once held, so only the NCB can tell. */
export function doubtAboutFormat(book: ClaimBook, claim: Claim): string | undefined {
  const reference = bareNumberOf(claim.reference);
  const other = reference === undefined ? undefined : book.find({ reference });
  const isAlike =
    other?.mayLackFormat && hasDebtor(other, claim.debtor) && other.maturityDate === claim.maturityDate;
  return isAlike && isPledged(other.status)
    ? `${claim.reference} may be the loan that is pledged as ${other.reference}`
    : undefined;
}
