// An election whose proceeds will not come into the pool leaves it like a delivery: cover first, then CLM, then the CSD.
import { Any, In, Not } from 'typeorm';
import { unique } from '../../domain/collections';
import { checkDeadline } from '../../domain/corporate-actions/election-checks';
import {
  BLOCKING_STATUSES,
  hasEnded,
  isUnsent,
  UNSENT_ELECTION_STATUSES,
} from '../../domain/corporate-actions/event';
import { takesValueOut } from '../../domain/corporate-actions/options';
import { type Decimal, formatEuro } from '../../domain/money';
import { admitsSecurity } from '../../domain/pools/usage';
import { ELECTION_RULES as RULES, refusal, type Refusal } from '../../domain/rules';
import { valuePosition } from '../../domain/securities/valuation';
import type { CorporateEvent, Election } from '../../entities';
import type { ElectionRequest } from '../../messages/corporate-actions/elections';
import { passOnElection } from '../connectors/csd';
import { planMoves } from '../custody/positions';
import { changePools } from '../ledger/change-pools';
import type { Ledger } from '../ledger/ledger';
import type { Transaction } from '../ledger/transaction';
import { askForCover, askForLowerLine, hasToWait, stopWaiting } from '../ledger/waiting';
import { loadMarkets } from '../reference-data/markets';
import { moveOf, placeOf, rejectUnsent } from './blocking';

export function* checkIsOpen(
  { time }: Transaction,
  event: CorporateEvent,
  option: string,
): Iterable<Refusal> {
  if (hasEnded(event.status)) yield refusal(RULES.inTime, `${event.reference} is ${event.status}`);
  else yield* checkDeadline(event, option, time.now);
}

/** The NCB may still elect for a counterparty that it has blocked. */
export async function checkBlock(
  { db }: Transaction,
  counterparty: string,
  sender: string,
): Promise<Refusal[]> {
  const { blockedAreas, ncb } = await db.parties.getWhere({ bic: counterparty });
  return blockedAreas.includes('demobilisation') && sender !== ncb
    ? [refusal(RULES.notBlocked, 'The counterparty is blocked for demobilisation')]
    : [];
}

export const lackOfCover = (pool: string, shortfall: Decimal): Refusal =>
  refusal(
    RULES.cover,
    `The proceeds will not come into pool ${pool}, which would be short by ${formatEuro(shortfall)}`,
  );

/** A new security counts if this pool could have it, and it would be worth something there today. */
export async function needsCover(
  ledger: Ledger,
  event: CorporateEvent,
  { pool, option: chosen, quantity }: Pick<Election, 'pool' | 'option' | 'quantity'>,
): Promise<boolean> {
  if (event.kind === 'meeting') return false;
  const option = event.options.find(({ number }) => number === chosen);
  if (!option) return true;
  const { db, time } = ledger.tx;
  const { counterparty, usage } = ledger.pool(pool);
  const isins = option.movements?.newSecurities.filter((isin) => isin !== null) ?? [];
  const markets = await loadMarkets(db, time.businessDate, isins, [counterparty]);
  return takesValueOut(event, option, (isin) => {
    const market = markets(isin, counterparty);
    return (
      market !== undefined &&
      admitsSecurity(usage, market.asset) &&
      valuePosition(quantity, market).value.gt(0)
    );
  });
}

export function sendToCsd(
  ledger: Ledger,
  event: CorporateEvent,
  election: Election,
  { votes }: Pick<ElectionRequest, 'votes'> = {},
): void {
  const { tx } = ledger;
  const { id, counterparty, pool, account, option, quantity } = election;
  passOnElection(tx, event, election, ledger.pool(pool).ncb, votes);
  const details = { event: event.reference, account, option, quantity };
  tx.record({ party: counterparty, action: 'election.sent', subject: id, details });
}

/** Takes a reserved election's value out of its pool when its turn has come. Returns a refusal if there is no cover. */
export async function leavePool(
  ledger: Ledger,
  event: CorporateEvent,
  election: Election,
): Promise<Refusal | 'left' | 'queued'> {
  const { id, pool, counterparty } = election;
  const posting = await planMoves(ledger, [moveOf(event, election, 'reserved', 'leaving')]);
  const { marginCall } = ledger.figuresAfter(pool, posting);
  const answer = await askForCover(
    ledger,
    { ...placeOf(election), process: event.process() },
    marginCall.isZero(),
  );
  if (answer === 'queued') return answer;
  if (answer === 'short') return lackOfCover(pool, marginCall);
  ledger.post(posting);
  const left = { status: 'awaiting-credit-line', hasLeftPool: true } as const;
  await ledger.tx.db.elections.update({ id }, left);
  Object.assign(election, left);
  ledger.tx.record({ party: counterparty, action: 'election.awaiting-credit-line', subject: id });
  return 'left';
}

async function sendOnceLineIsLowered(
  ledger: Ledger,
  event: CorporateEvent,
  election: Election,
): Promise<Refusal | 'sent' | 'waiting'> {
  const answer = await askForLowerLine(ledger, { ...placeOf(election), process: event.process() });
  if (answer === 'waiting') return answer;
  if (answer === 'short') return lackOfCover(election.pool, ledger.pool(election.pool).figures().marginCall);
  if (answer === 'refused') return refusal(RULES.cover, 'CLM has refused the lower credit line');
  await ledger.tx.db.elections.update({ id: election.id }, { status: 'sent' });
  await stopWaiting(ledger, placeOf(election));
  sendToCsd(ledger, event, election);
  ledger.tx.count('electionsPassedOn');
  return 'sent';
}

const objectionsTo = async (
  tx: Transaction,
  event: CorporateEvent,
  { counterparty, sender, option }: Election,
): Promise<Refusal[]> => [...checkIsOpen(tx, event, option), ...(await checkBlock(tx, counterparty, sender))];

/** False if it has to wait. */
async function advanceUnsent(ledger: Ledger, event: CorporateEvent, election: Election): Promise<boolean> {
  const refusals = await objectionsTo(ledger.tx, event, election);
  if (refusals.length === 0) {
    const outcome = await (election.hasLeftPool ? sendOnceLineIsLowered : leavePool)(ledger, event, election);
    if (typeof outcome === 'string') return outcome === 'left' || outcome === 'sent';
    refusals.push(outcome);
  }
  await rejectUnsent(ledger, event, election, refusals);
  return true;
}

/** The CSD has the election already, so under new terms its value leaves whatever the cover. */
async function judgeAgain(ledger: Ledger, event: CorporateEvent, election: Election): Promise<void> {
  const { id, counterparty: party } = election;
  const hasLeftPool = election.hasLeftPool || (await needsCover(ledger, event, election));
  await ledger.tx.db.elections.update({ id }, { hasLeftPool, version: event.version });
  if (hasLeftPool === election.hasLeftPool) return;
  ledger.post(await planMoves(ledger, [moveOf(event, election, 'reserved', 'leaving')]));
  ledger.tx.record({ party, action: 'election.left-pool', subject: id, details: { version: event.version } });
}

/** Those that wait, and those that a new notice has overtaken. */
function unsettledElections(
  { db }: Transaction,
  event: CorporateEvent,
  among?: string[],
): Promise<Election[]> {
  const own = { event: event.id, ...(among && { pool: Any(among) }) };
  const overtaken = { ...own, status: In(BLOCKING_STATUSES), version: Not(event.version) };
  return db.elections.find({
    where: [{ ...own, status: In(UNSENT_ELECTION_STATUSES) }, overtaken],
    order: { id: 'ASC' },
  });
}

export async function canAnElectionGoOn(tx: Transaction, event: CorporateEvent): Promise<boolean> {
  if (event.kind === 'meeting') return false;
  for (const election of await unsettledElections(tx, event)) {
    if (!isUnsent(election.status) || (await objectionsTo(tx, event, election)).length > 0) return true;
    if (!(await hasToWait(tx, placeOf(election)))) return true;
  }
  return false;
}

export async function advanceElections(tx: Transaction, event: CorporateEvent): Promise<void> {
  const pools = unique((await unsettledElections(tx, event)).map(({ pool }) => pool));
  const step = { key: `corporate_event/${event.id}/${event.turn}/elections`, pools };
  await changePools(tx, step, async (ledger) => {
    // A pool's line follows what has left it only when the step ends, so its other elections wait for the next.
    const changed = new Set<string>();
    for (const election of await unsettledElections(tx, event, pools)) {
      if (!isUnsent(election.status)) await judgeAgain(ledger, event, election);
      else if (changed.has(election.pool) || !(await advanceUnsent(ledger, event, election))) continue;
      changed.add(election.pool);
    }
  });
}
