import { isPledged } from '../../domain/claims/claim';
import type { ClaimInstruction, GivenObligor } from '../../domain/claims/instruction';
import type { DebtorIdentity, Loan, TwinPair } from '../../domain/claims/twins';
import { CLAIM_RULES as RULES, refusal } from '../../domain/rules';
import type { Claim } from '../../entities';
import type { ClaimBook } from './claim-book';

/** All that the bank is told. */
export const PLEDGED_ELSEWHERE = refusal(
  RULES.pledgedOnce,
  'The same debtor and contract seem to be pledged already',
);

function identityOf(book: ClaimBook, id: string, given: GivenObligor[]): DebtorIdentity {
  const said = [book.obligor(id), ...given.filter((each) => each.id === id)];
  const latest = (field: 'name' | 'riadCode'): string | null =>
    said.findLast((each) => each?.[field])?.[field] ?? null;
  return { id, name: latest('name'), riadCode: latest('riadCode') };
}

const loanOf = (book: ClaimBook, { reference, particulars, debtor }: Claim): Loan => ({
  reference,
  particulars,
  debtor: identityOf(book, debtor, []),
});

export function twinsOfPledge(book: ClaimBook, claim: Claim): TwinPair[] {
  if (book.elsewhere.isEmpty) return [];
  return book.elsewhere.twinsOf(loanOf(book, claim)).map((twin) => ({ claim: claim.id, twin }));
}

/** The twins that pledged claims would gain: `changed` by its new terms, and any by a new name or code of its debtor. */
export function twinsOfNews(
  book: ClaimBook,
  changed: Claim | undefined,
  { terms, obligor }: Pick<ClaimInstruction, 'terms' | 'obligor'>,
): TwinPair[] {
  const { elsewhere } = book;
  if (elsewhere.isEmpty) return [];
  const given = [terms?.debtor, terms?.guarantor, obligor].filter((each) => each !== undefined);
  const renamed = given.filter((each) => book.isRenamedBy(each)).map(({ id }) => id);
  const others =
    renamed.length > 0
      ? book.claims().filter((each) => each !== changed && renamed.includes(each.debtor))
      : [];
  return [...(changed ? [changed] : []), ...others]
    .filter(({ status }) => isPledged(status))
    .flatMap((claim) => {
      const own = claim === changed ? terms : undefined;
      const before = elsewhere.twinsOf(loanOf(book, claim));
      const after = elsewhere.twinsOf({
        reference: claim.reference,
        particulars: { ...claim.particulars, ...own?.particulars },
        debtor: identityOf(book, own?.debtor?.id ?? claim.debtor, given),
      });
      return after.filter((twin) => !before.includes(twin)).map((twin) => ({ claim: claim.id, twin }));
    });
}
