import type { ClaimTerms, Obligor } from '../../domain/claims/claim';
import type { ClaimInstruction, GivenObligor, GivenTerms } from '../../domain/claims/instruction';
import { required } from '../../domain/collections';
import type { IsoDate } from '../../domain/dates';
import { Decimal, ZERO } from '../../domain/money';
import { CLAIM_RULES as RULES, refusal, type Refusal } from '../../domain/rules';
import type { Claim } from '../../entities';
import type { ClaimBook } from './claim-book';

// What a counterparty says about its loans and their obligors. Bad news is booked whatever the cover.

const decimalOrNull = (text: string | undefined): Decimal | null =>
  text === undefined ? null : new Decimal(text);

/** An unknown obligor is taken to be domestic. `rating` is undefined to keep the one that it has, and an unchanged one keeps its validity likewise. */
export function noteObligor(
  book: ClaimBook,
  given: GivenObligor,
  rating?: Decimal | null,
  ratedUntil?: IsoDate | null,
  ratingSystem?: string,
): void {
  const known = book.obligor(given.id);
  const isSameRating = rating === undefined || String(rating) === String(known?.defaultProbabilityPercent);
  const obligor: Obligor = {
    id: given.id,
    name: given.name ?? known?.name ?? null,
    country: given.country ?? known?.country ?? book.context.ncbCountry,
    riadCode: given.riadCode ?? known?.riadCode ?? null,
    defaultProbabilityPercent: rating === undefined ? (known?.defaultProbabilityPercent ?? null) : rating,
    ratedUntil: ratedUntil === undefined ? ((isSameRating ? known?.ratedUntil : null) ?? null) : ratedUntil,
    ratingSystem: ratingSystem ?? (isSameRating ? known?.ratingSystem : null) ?? null,
  };
  const fields = Object.keys(obligor) as (keyof Obligor)[];
  if (!known || fields.some((field) => String(obligor[field]) !== String(known[field])))
    book.setObligor(obligor);
}

function noteObligorsOf(book: ClaimBook, { debtor, guarantor }: GivenTerms): void {
  for (const obligor of [debtor, guarantor]) if (obligor) noteObligor(book, obligor);
}

/** What is not given is that of a plain domestic loan. */
export function addClaim(book: ClaimBook, reference: string, terms: GivenTerms): Claim {
  noteObligorsOf(book, terms);
  return book.add({
    counterparty: book.context.party.bic,
    reference,
    formerReference: null,
    mayLackFormat: false,
    status: 'registered',
    account: null,
    pool: null,
    outstanding: new Decimal(required(terms.outstanding, 'The amount')),
    currency: terms.currency ?? 'EUR',
    maturityDate: required(terms.maturityDate, 'The maturity'),
    interestType: required(terms.interestType, 'The type of interest'),
    isCapped: terms.isCapped ?? false,
    resetsSlowly: terms.resetsSlowly ?? false,
    subordinated: terms.subordinated ?? false,
    governingLaw: terms.governingLaw ?? book.context.ncbCountry,
    debtor: required(terms.debtor, 'The debtor').id,
    guarantor: terms.guarantor?.id ?? null,
    particulars: { ...terms.particulars },
    value: ZERO,
    haircutPercent: null,
    zeroBecause: null,
    revalueOn: null,
  });
}

const isBlocked = ({ context }: ClaimBook): boolean => context.party.blockedAreas.includes('mobilisation');

function mayRaiseValue(
  book: ClaimBook,
  claim: Claim,
  { outstanding, debtor, guarantor, ...plain }: GivenTerms,
): boolean {
  if ((debtor?.id ?? claim.debtor) !== claim.debtor || (guarantor?.id ?? claim.guarantor) !== claim.guarantor)
    return true;
  const changed = Object.assign({}, claim, plain, {
    outstanding: decimalOrNull(outstanding) ?? claim.outstanding,
  });
  const valueOf = (terms: ClaimTerms): Decimal =>
    book.context.valuer.value(terms, book.obligorsOf(claim)).value;
  return valueOf(changed).gt(valueOf(claim));
}

export function* checkChange(book: ClaimBook, claim: Claim, terms: GivenTerms): Iterable<Refusal> {
  if (claim.status === 'realised')
    yield refusal(RULES.notRealised, `The NCB has taken ${claim.reference} over`);
  if (claim.status !== 'registered' && isBlocked(book) && mayRaiseValue(book, claim, terms))
    yield refusal(RULES.notBlocked, 'The counterparty is blocked for mobilisation, so the value cannot rise');
}

export function* checkRating(
  book: ClaimBook,
  { id }: GivenObligor,
  percent: string | undefined,
  ratedUntil?: IsoDate | null,
): Iterable<Refusal> {
  const known = book.obligor(id);
  if (!known || percent === undefined || !isBlocked(book)) return;
  const isKept = ratedUntil === undefined && known.defaultProbabilityPercent?.eq(percent);
  const lastsLonger = known.ratedUntil && !isKept && (ratedUntil ?? '9999') > known.ratedUntil;
  if (lastsLonger || new Decimal(percent).lt(known.defaultProbabilityPercent ?? Infinity))
    yield refusal(RULES.notBlocked, 'The counterparty is blocked for mobilisation, so no rating can improve');
}

/** True if anything differs. A matured claim that is extended has to be mobilised afresh. */
export function changeTerms(book: ClaimBook, claim: Claim, terms: GivenTerms): boolean {
  const before = JSON.stringify(claim);
  const { outstanding, debtor, guarantor, particulars, ...plain } = terms;
  noteObligorsOf(book, terms);
  Object.assign(claim, plain, {
    outstanding: decimalOrNull(outstanding) ?? claim.outstanding,
    debtor: debtor?.id ?? claim.debtor,
    guarantor: guarantor?.id ?? claim.guarantor,
    particulars: { ...claim.particulars, ...particulars },
  });
  if (claim.status === 'matured' && claim.maturityDate > book.ledger.tx.time.businessDate)
    Object.assign(claim, { status: 'registered', account: null, pool: null });
  return JSON.stringify(claim) !== before;
}

function checkGiven(fields: Record<string, unknown>): Refusal[] {
  const missing = Object.keys(fields).filter((name) => fields[name] === undefined);
  return missing.length > 0 ? [refusal(RULES.complete, `These are missing: ${missing.join(', ')}`)] : [];
}

export function register(book: ClaimBook, instruction: ClaimInstruction): Refusal[] {
  const { reference, terms = {} } = instruction;
  const { particulars = {} } = terms;
  const refusals = checkGiven({
    CCRef: reference,
    CCCNum: particulars.contractNumber,
    LoanTp: particulars.loanType,
    Subord: terms.subordinated,
    OriginationDt: particulars.originationDate,
    MaturityDt: terms.maturityDate,
    IntrstRtTp: terms.interestType,
    NegCashFlw: particulars.negativeCashFlow,
    GovLawCtryCd: terms.governingLaw,
    SetOffRiskInd: particulars.setOffRisk,
    Dbtr: terms.debtor,
    OutstdAmt: terms.outstanding,
  });
  if (reference === undefined) return refusals;
  if (book.find({ reference })) refusals.push(refusal(RULES.newClaim, `${reference} is registered already`));
  if (refusals.length > 0) return refusals;

  const claim = addClaim(book, reference, terms);
  book.commit(claim, 'registered');
  instruction.claimId = claim.id;
  return [];
}

export function update(book: ClaimBook, claim: Claim, { type, terms = {} }: ClaimInstruction): Refusal[] {
  const { outstanding, currency = claim.currency } = terms;
  const refusals = [...checkChange(book, claim, terms)];
  if (type === 'CCOAU') refusals.push(...checkGiven({ OutstdAmt: outstanding }));
  if (currency !== claim.currency)
    refusals.push(refusal(RULES.sameCurrency, `${claim.reference} is in ${claim.currency}, not ${currency}`));
  if (refusals.length > 0) return refusals;
  changeTerms(book, claim, type === 'CCOAU' ? { outstanding } : terms);
  book.commit(claim, type === 'CCOAU' ? 'amount-updated' : 'updated');
  return [];
}

export function rate(
  book: ClaimBook,
  { type, obligor: given, defaultProbabilityPercent, ratedUntil, ratingSystem }: ClaimInstruction,
): Refusal[] {
  const obligor = required(given, 'The obligor');
  const isRated = Boolean(book.obligor(obligor.id)?.defaultProbabilityPercent);
  if (isRated !== (type === 'RU'))
    return [
      refusal(
        RULES.ratedOnce,
        isRated ? `${obligor.id} is rated already; use RU` : `${obligor.id} has no rating; use RR`,
      ),
    ];
  const refusals = type === 'RR' ? checkGiven({ DfltPrblty: defaultProbabilityPercent }) : [];
  refusals.push(...checkRating(book, obligor, defaultProbabilityPercent, ratedUntil ?? null));
  if (refusals.length === 0)
    noteObligor(book, obligor, decimalOrNull(defaultProbabilityPercent), ratedUntil ?? null, ratingSystem);
  return refusals;
}
