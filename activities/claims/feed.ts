import { createHash } from 'node:crypto';
import { Any } from 'typeorm';
import { type Actor, isInScope } from '../../domain/access/scope';
import { groupBy, indexBy, required, unique } from '../../domain/collections';
import { isPast } from '../../domain/day/business-time';
import { Decimal } from '../../domain/money';
import { CLAIM_RULES as RULES, refusal, type Refusal, type Rule } from '../../domain/rules';
import type { Party } from '../../entities';
import type { ClaimRow } from '../../messages/claims/table';
import type { ClaimPages } from '../../messages/claims/table-pages';
import { MOST_PROBLEMS_SOUGHT, type Problem, refuseIfAny } from '../../messages/tables/problems';
import { ALREADY_DONE, changePools } from '../ledger/change-pools';
import type { Ledger } from '../ledger/ledger';
import type { Transaction } from '../ledger/transaction';
import { ClaimBook } from './claim-book';
import { loadClaimContexts } from './context';
import { fileHeldRows, type HeldRow } from './held-rows';
import { checkBlock, checkMobilisation, doubtAboutMobilisation, mobilise } from './pledging';
import { addClaim, changeTerms, checkChange, checkRating, noteObligor } from './registration';
import { PLEDGED_ELSEWHERE, twinsOfNews, twinsOfPledge } from './twins';
import { restoreReference } from './unformatted';

/** The column that a rule is about, where it is about one. */
const COLUMNS = new Map<Rule, string>([
  [RULES.newClaim, 'reference'],
  [RULES.notPledged, 'reference'],
  [RULES.notRealised, 'reference'],
  [RULES.ownAccount, 'account'],
  [RULES.admitted, 'account'],
  [RULES.euro, 'currency'],
  [RULES.senior, 'subordinated'],
  [RULES.notMatured, 'maturity_date'],
  [RULES.euroAreaLaw, 'governing_law'],
  [RULES.noCloseLink, 'debtor'],
  [RULES.creditQuality, 'default_probability_percent'],
  [RULES.minimum, 'outstanding'],
]);

export interface ClaimFeed extends ClaimPages {
  file: Buffer;
  /** Refuses a known claim, rather than updating it. */
  onlyNew: boolean | undefined;
}

function* checkUnattended(book: ClaimBook, doubt: string | undefined): Iterable<Refusal> {
  yield* checkBlock(book, 'mobilisation');
  if (isPast(book.ledger.tx.time, 'securities-cut-off'))
    yield refusal(RULES.inTime, "Today's cut-off has passed");
  if (doubt !== undefined)
    yield refusal(RULES.ncbApproves, `${doubt}. Send it in an XML file, on which the NCB can decide`);
}

/** A row says how a claim should stand. So a known claim is updated, and a file that is sent again changes nothing. */
function applyRow(
  book: ClaimBook,
  given: ClaimRow,
  onlyNew: boolean,
  hold: (held: HeldRow) => void,
): Refusal[] {
  const { row, account, reference, terms, ratings } = given;
  const doubled = restoreReference(book, given);
  if (doubled.length > 0) return doubled;
  const known = book.find({ reference });
  if (known && onlyNew) return [refusal(RULES.newClaim, `${reference} is registered already`)];
  const refusals = known ? [...checkChange(book, known, terms)] : [];
  const isUpdateHeld = twinsOfNews(book, known, { terms }).length > 0;
  if (isUpdateHeld && (known?.account !== account || known.status !== 'mobilised'))
    return [
      refusal(
        RULES.pledgedOnce,
        `${PLEDGED_ELSEWHERE.detail}. Send it in an XML file, on which the NCB can decide`,
      ),
    ];
  if (isUpdateHeld) hold({ row, type: 'CCU', reference, terms });
  const hasChanged = known !== undefined && !isUpdateHeld && changeTerms(book, known, terms);
  const claim = known ?? addClaim(book, reference, terms);
  for (const { obligor, defaultProbabilityPercent, ratedUntil, ratingSystem } of ratings) {
    if (known) refusals.push(...checkRating(book, obligor, defaultProbabilityPercent, ratedUntil));
    noteObligor(
      book,
      obligor,
      new Decimal(required(defaultProbabilityPercent, 'The rating')),
      ratedUntil,
      ratingSystem,
    );
  }
  if (hasChanged) book.commit(claim, 'updated');
  if (claim.account === account && claim.status !== 'leaving') return refusals;

  refusals.push(
    ...checkMobilisation(book, claim, account),
    ...checkUnattended(book, doubtAboutMobilisation(book, claim)),
  );
  if (refusals.length > 0) return refusals;
  if (twinsOfPledge(book, claim).length === 0) mobilise(book, claim, account);
  else {
    if (!known) book.commit(claim, 'registered');
    hold({ row, type: 'MOB', reference, account });
  }
  return [];
}

/** The counterparty of each of these accounts that holds claims and is in the user's scope. */
export async function ownersOf(
  { db }: Transaction,
  actor: Actor,
  ids: string[],
): Promise<Map<string, string>> {
  const accounts = await db.accounts.findBy({ id: Any(ids), type: 'credit-claims' });
  const pools = indexBy(await db.pools.findBy({ id: Any(accounts.map(({ pool }) => pool)) }), ({ id }) => id);
  return new Map(
    accounts.flatMap(({ id, pool }) => {
      const { counterparty, ncb } = required(pools.get(pool), pool);
      return isInScope(actor, { bic: counterparty, ncb }) ? [[id, counterparty]] : [];
    }),
  );
}

async function applyPages(
  ledger: Ledger,
  actor: Actor,
  cause: string,
  owners: Map<string, string>,
  { pages, onlyNew = false }: ClaimFeed,
): Promise<HeldRow[]> {
  const contexts = await loadClaimContexts(ledger, unique(owners.values()));
  const problems: Problem[] = [];
  const held: { party: Party; row: HeldRow }[] = [];
  for (const page of pages) {
    for (const [owner, rows] of groupBy(JSON.parse(page) as ClaimRow[], ({ account }) =>
      owners.get(account),
    )) {
      const context = contexts.get(owner ?? '');
      const found = context
        ? await ClaimBook.use(ledger, context, { cause, wanted: rows }, (book) =>
            rows.flatMap((row) =>
              applyRow(book, row, onlyNew, (each) => held.push({ party: context.party, row: each })).map(
                ({ rule, detail }) => ({
                  row: row.row,
                  column: COLUMNS.get(rule),
                  cause: `${rule.code} ${detail}`,
                }),
              ),
            ),
          )
        : rows.map(({ row, account }) => ({
            row,
            column: 'account',
            value: account,
            cause: 'is not a credit claims account of yours',
          }));
      problems.push(...found);
    }
    if (problems.length >= MOST_PROBLEMS_SOUGHT) break;
  }
  refuseIfAny(problems.sort((a, b) => (a.row ?? 0) - (b.row ?? 0)));
  for (const [party, own] of groupBy(held, (each) => each.party))
    await fileHeldRows(
      ledger.tx,
      actor,
      party,
      own.map(({ row }) => row),
    );
  return held.map(({ row }) => row);
}

/** All or nothing, so it is one transaction, in which it works page by page. Returns the rows that wait for the NCB. */
export async function loadClaimFeed(tx: Transaction, actor: Actor, feed: ClaimFeed): Promise<HeldRow[]> {
  const { file, rows, accounts } = feed;
  const owners = await ownersOf(tx, actor, accounts);
  const pools = await tx.db.pools.findBy({ counterparty: Any([...owners.values()]) });
  const id = `credit-claims-${await tx.db.session.nextArrival()}`;
  const held = await changePools(tx, { key: `feed/${id}`, pools: pools.map((pool) => pool.id) }, (ledger) =>
    applyPages(ledger, actor, id, owners, feed),
  );
  const details = { kind: 'credit-claims', rows, sha256: createHash('sha256').update(file).digest('hex') };
  for (const party of unique(owners.values()))
    tx.record({ party, action: 'feed.loaded', subject: id, details });
  return held === ALREADY_DONE ? [] : held;
}
