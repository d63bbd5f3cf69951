import { claimIdOf, type Obligor } from '../../domain/claims/claim';
import type { ClaimInstruction, GivenObligor } from '../../domain/claims/instruction';
import {
  bareNumberOf,
  type Contract,
  contractsOf,
  PledgedElsewhere,
  type TwinPair,
} from '../../domain/claims/twins';
import { haircutEffectOn } from '../../domain/claims/valuation';
import { pagesOf, required, unique } from '../../domain/collections';
import { type Decimal, ZERO } from '../../domain/money';
import { Claim, ClaimEvent, StoredObligor } from '../../entities';
import type { Ledger } from '../ledger/ledger';
import type { ClaimContext } from './context';
import { findPledgedElsewhere, takeTurnWithOtherBanks } from './pledged-elsewhere';

export const CLAIMS_A_PAGE = 2500;

/** An instruction, or a feed's row, which has terms and no type. */
export type Wanted = Partial<
  Pick<ClaimInstruction, 'type' | 'reference' | 'claimId' | 'terms' | 'obligor'>
> & { unformattedReference?: string | undefined };

const keys = (all: (string | null | undefined)[]): string[] =>
  unique(all.filter((key) => typeof key === 'string'));

const NOT_VALUED = { value: ZERO, haircutPercent: null, revalueOn: null, refusals: [] };

/**
 * One page of a counterparty's claims and obligors, in memory. It is loaded and saved in a fixed number of
 * queries, whatever the page's size, and keeps each pool's total in step with every change.
 */
export class ClaimBook {
  /** Other counterparties' loans under the contracts that this page may pledge. */
  elsewhere = new PledgedElsewhere();
  private readonly approvedTwins: TwinPair[] = [];
  private readonly byReference = new Map<string, Claim>();
  private readonly byId = new Map<string, Claim>();
  private readonly obligors = new Map<string, Obligor>();
  private readonly changedClaims = new Set<Claim>();
  private readonly changedObligors = new Set<string>();
  /** Obligors that a stored value may depend on, and those of them that have changed since. */
  private readonly reliedOn = new Set<string | null>();
  private readonly outdated = new Set<string>();
  private readonly events: Omit<ClaimEvent, 'id'>[] = [];
  private readonly changes = new Map<string, Decimal>();
  private readonly haircutEffects = new Map<string, Decimal>();
  private ids = { range: 0, issued: 0 };

  private constructor(
    readonly ledger: Ledger,
    readonly context: ClaimContext,
    private readonly cause: string | null,
  ) {}

  /** Opens the book for what `wanted` names, lets `work` change it, and saves it. */
  static async use<Result>(
    ledger: Ledger,
    context: ClaimContext,
    { cause, wanted }: { cause: string | null; wanted: Wanted[] },
    work: (book: ClaimBook) => Result,
  ): Promise<Result> {
    const book = new ClaimBook(ledger, context, cause);
    const contracts = await book.load(wanted);
    // A feed has more pages to come, and two that each waited to have the turn alone would wait for ever.
    const isAlone = contracts.some(({ isEcho }) => !isEcho) || wanted.some(({ type }) => type === undefined);
    if (contracts.length > 0) await takeTurnWithOtherBanks(ledger.tx.db, isAlone);
    await book.lookElsewhere(contracts);
    const result = work(book);
    await book.save();
    return result;
  }

  /** A book to try things out in. It is never saved. */
  static async draft(ledger: Ledger, context: ClaimContext, wanted: Wanted[]): Promise<ClaimBook> {
    const book = new ClaimBook(ledger, context, null);
    await book.lookElsewhere(await book.load(wanted));
    return book;
  }

  /** Brings mobilised claims up to the business date, their obligors' ratings and the haircuts. */
  static async revalue(
    ledger: Ledger,
    context: ClaimContext,
    cause: string | null,
    ids: string[],
  ): Promise<void> {
    for (const page of pagesOf(ids, CLAIMS_A_PAGE)) {
      await ClaimBook.use(
        ledger,
        context,
        { cause, wanted: page.map((claimId) => ({ claimId })) },
        (book) => {
          for (const claim of book.byId.values()) book.refresh(claim);
        },
      );
    }
  }

  find({ reference, claimId }: Wanted): Claim | undefined {
    const claim = reference === undefined ? this.byId.get(claimId ?? '') : this.byReference.get(reference);
    return claimId === undefined || claim?.id === claimId ? claim : undefined;
  }

  claims(): Claim[] {
    return [...this.byId.values()];
  }

  obligor(id: string): Obligor | undefined {
    return this.obligors.get(id);
  }

  obligorsOf({ debtor, guarantor }: Claim): Obligor[] {
    return (guarantor === null ? [debtor] : [debtor, guarantor]).map((id) =>
      required(this.obligors.get(id), id),
    );
  }

  isRenamedBy({ id, name, riadCode }: GivenObligor): boolean {
    const known = this.obligors.get(id);
    return (
      known !== undefined &&
      ((name ?? known.name) !== known.name || (riadCode ?? known.riadCode) !== known.riadCode)
    );
  }

  noteApproved(twins: TwinPair[]): void {
    this.approvedTwins.push(...twins);
  }

  setObligor(obligor: Obligor): void {
    if (this.reliedOn.has(obligor.id)) this.outdated.add(obligor.id);
    this.changedObligors.add(obligor.id);
    this.obligors.set(obligor.id, obligor);
  }

  add(terms: Omit<Claim, 'id'>): Claim {
    const claim = { ...terms, id: claimIdOf(this.context.ncbCountry, this.ids.range, ++this.ids.issued) };
    this.remember(claim);
    return claim;
  }

  /** It goes on answering to its old reference. */
  rename(claim: Claim, reference: string): void {
    this.remember(
      Object.assign(claim, { reference, formerReference: claim.reference, mayLackFormat: false }),
    );
    this.commit(claim, 'renamed');
  }

  /** What the pool's total has yet to change by. */
  changeOf(pool: string): Decimal {
    return this.changes.get(pool) ?? ZERO;
  }

  /** Brings the pools' totals up to date. */
  post(): void {
    for (const [pool, by] of this.changes) {
      const revaluation = { haircuts: this.haircutEffects.get(pool) ?? ZERO };
      this.ledger.changeTotal({ pool, book: 'creditClaims', by, revaluation });
      this.changes.set(pool, ZERO);
    }
    this.haircutEffects.clear();
  }

  /** Values a claim after a change, and writes a line of its history. It must still be in the pool that it counted for. */
  commit(claim: Claim, what: string): void {
    this.appraise(claim);
    const { id, outstanding, haircutPercent, value } = claim;
    const { businessDate } = this.ledger.tx.time;
    const account = ['mobilised', 'leaving'].includes(claim.status) ? claim.account : null;
    this.events.push({
      claim: id,
      businessDate,
      what,
      cause: this.cause,
      account,
      outstanding,
      haircutPercent,
      value,
    });
  }

  private appraise(claim: Claim): void {
    const { value, haircutPercent, revalueOn, refusals } =
      claim.status === 'mobilised' ? this.context.valuer.value(claim, this.obligorsOf(claim)) : NOT_VALUED;
    if (claim.pool !== null)
      this.changes.set(claim.pool, this.changeOf(claim.pool).plus(value).minus(claim.value));
    if (claim.pool !== null && claim.revalueOn !== null && revalueOn !== null) {
      const effect = haircutEffectOn(claim, { value, haircutPercent });
      this.haircutEffects.set(claim.pool, effect.plus(this.haircutEffects.get(claim.pool) ?? ZERO));
    }
    Object.assign(claim, { value, haircutPercent, revalueOn, zeroBecause: refusals[0]?.detail ?? null });
    this.changedClaims.add(claim);
    this.reliedOn.add(claim.debtor).add(claim.guarantor);
  }

  /** For a mobilised claim. */
  refresh(claim: Claim): void {
    if (claim.maturityDate <= this.ledger.tx.time.businessDate) {
      claim.status = 'matured';
      return this.commit(claim, 'matured');
    }
    const before = claim.value;
    this.appraise(claim);
    if (!claim.value.eq(before)) this.commit(claim, 'revalued');
  }

  private remember(claim: Claim): void {
    this.byReference.set(claim.reference, claim);
    if (claim.formerReference !== null) this.byReference.set(claim.formerReference, claim);
    this.byId.set(claim.id, claim);
  }

  /** Returns the contracts that may come to be pledged, or to be another debtor's. */
  private async load(wanted: Wanted[]): Promise<Contract[]> {
    const { db } = this.ledger.tx;
    const { bic } = this.context.party;
    const references = keys(wanted.flatMap((each) => [each.reference, each.unformattedReference]));
    const ids = keys(wanted.map(({ reference, claimId }) => (reference === undefined ? claimId : undefined)));
    const found = await Promise.all([db.claims.byReferences(bic, references), db.claims.byIds(bic, ids)]);
    const toPledge = wanted.some(({ type, terms }) => (type === undefined ? terms : type === 'MOB'));
    const numbers = keys([...references, ...found[1].map(({ reference }) => reference)].map(bareNumberOf));
    if (toPledge && numbers.length > 0) found[0].push(...(await db.claims.lackingFormat(bic, numbers)));
    const given = wanted.flatMap(({ terms, obligor }) =>
      [terms?.debtor, terms?.guarantor, obligor].filter((each) => each !== undefined),
    );
    await this.admit(found.flat(), given);
    const renamed = keys(given.filter((each) => this.isRenamedBy(each)).map(({ id }) => id));
    const ofRenamed = renamed.length > 0 ? await db.claims.pledgedWithContractBy(bic, renamed) : [];
    if (ofRenamed.length > 0) await this.admit(ofRenamed, []);
    const range = await db.claimRanges.of(bic);
    this.ids = required(range, 'The range of claim ids');
    return [...ofRenamed.flatMap(contractsOf), ...this.contractsIn(wanted)];
  }

  private async admit(claims: Claim[], given: GivenObligor[]): Promise<void> {
    for (const claim of claims) this.remember(claim);
    const ids = keys([
      ...claims.flatMap(({ debtor, guarantor }) => [debtor, guarantor]),
      ...given.map(({ id }) => id),
    ]);
    for (const obligor of await this.ledger.tx.db.obligors.byIds(this.context.party.bic, ids)) {
      this.obligors.set(obligor.id, obligor);
      this.reliedOn.add(obligor.id);
    }
  }

  private contractsIn(wanted: Wanted[]): Contract[] {
    // Only a draft has a registration and its mobilisation in one book.
    const types = wanted.some(({ type }) => type === 'MOB') ? ['MOB', 'CCU', 'CCR'] : ['CCU'];
    return wanted
      .filter(({ type, terms }) => (type === undefined ? terms : types.includes(type)))
      .flatMap((each) => {
        const claim = this.find(each);
        const given = {
          reference: claim?.reference ?? each.reference ?? '',
          particulars: each.terms?.particulars ?? {},
        };
        return [...contractsOf(given), ...(claim ? contractsOf(claim) : [])];
      });
  }

  private async lookElsewhere(contracts: Contract[]): Promise<void> {
    if (contracts.length > 0)
      this.elsewhere = await findPledgedElsewhere(this.ledger.tx.db, this.context.party.bic, contracts);
  }

  private async save(): Promise<void> {
    const { ledger, context } = this;
    const { tx } = ledger;
    const counterparty = context.party.bic;
    const obligors = [...this.changedObligors].map((id) => ({ ...this.obligors.get(id), counterparty }));
    tx.write(StoredObligor, obligors, 'update');
    tx.write(Claim, [...this.changedClaims], 'update');
    tx.write(ClaimEvent, this.events);
    if (this.approvedTwins.length > 0) tx.issue(() => tx.db.claims.noteTwins(this.approvedTwins, this.cause));
    tx.issue(() => tx.db.claimRanges.noteIssued(counterparty, this.ids.issued));
    this.post();
    this.noteBasis();
    if (this.outdated.size === 0) return;

    const affected = await tx.db.claims.mobilisedIdsOn(counterparty, [...this.outdated]);
    await ClaimBook.revalue(ledger, context, this.cause, affected);
  }

  /** A pool's first claims set its basis, by which the daily revaluation also knows that it has claims. */
  private noteBasis(): void {
    const { tx } = this.ledger;
    tx.issue(() => tx.db.claimBases.addIfNew([...this.changes.keys()], this.context.basis));
  }
}
