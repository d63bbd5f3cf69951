import { In, Not } from 'typeorm';
import { type MergerStatus, OPEN_MERGER_STATUSES } from '../../domain/access/mergers';
import { ZERO } from '../../domain/money';
import type { Progress } from '../../domain/processes';
import { ENDING_RULES, refusal, type Refusal, ruleReasonFor } from '../../domain/rules';
import { idOf } from '../../entities/bulk';
import { Merger } from '../../entities/endings/merger';
import { Pool } from '../../entities/pools/pool';
import { signalDecision } from '../ledger/decisions';
import { Ledger } from '../ledger/ledger';
import type { AreaActivities } from '../ledger/steps';
import { takeTurn } from '../ledger/take-turn';
import { Transaction } from '../ledger/transaction';
import { inPoolsOf } from './closures';
import { handOver } from './hand-over';
// A merger first has CLM take the absorbed counterparty's credit line away, so that no value stands behind two lines.

type Parties = Pick<Merger, 'absorbed' | 'successor'>;

async function objectionTo(
  { db }: Transaction,
  pools: Pool[],
  parties: Parties,
  own = '',
): Promise<Refusal | undefined> {
  const [absorbed, successor] = [
    await db.parties.getWhere({ bic: parties.absorbed }),
    await db.parties.getWhere({ bic: parties.successor }),
  ];
  const [both, status] = [In([absorbed.bic, successor.bic]), In(OPEN_MERGER_STATUSES)];
  const unfit = (detail: string): Refusal => refusal(ENDING_RULES.mergeable, detail);
  if (absorbed.bic === successor.bic) return unfit('A counterparty cannot absorb itself');
  if (absorbed.ncb !== successor.ncb) return unfit('They have different NCBs');
  const closed = [absorbed, successor].find(({ closedOn }) => closedOn !== null);
  if (closed) return unfit(`${closed.bic} is closed`);
  if (pools.some(({ realisation }) => realisation === 'open')) return unfit('A pool is being realised');
  if (
    await db.mergers.existsBy([
      { absorbed: both, status, id: Not(own) },
      { successor: both, status, id: Not(own) },
    ])
  )
    return unfit('Another merger of one of them is under way');
  const lifted = absorbed.blockedAreas.filter((area) => !successor.blockedAreas.includes(area));
  if (lifted.length > 0)
    return refusal(
      ENDING_RULES.blocksKept,
      `${absorbed.bic} is blocked for ${lifted.join(', ')}, and ${successor.bic} is not`,
    );
  return (await db.mergers.hasAmbiguousFile(parties))
    ? refusal(
        ENDING_RULES.unambiguous,
        `A claims file of ${absorbed.bic} still waits, and both use the same references. Let it end first`,
      )
    : undefined;
}

const absorbedPools = ({ pools }: Ledger, { absorbed }: Parties): Pool[] =>
  pools.filter(({ counterparty }) => counterparty === absorbed);

export function requestMerger(
  tx: Transaction,
  asked: Parties & { reason: string },
): Promise<Merger | Refusal> {
  return inPoolsOf(tx, [asked.absorbed, asked.successor], async (ledger) => {
    const refused = await objectionTo(tx, ledger.pools, asked);
    if (refused) return refused;
    const merger = Object.assign(new Merger(), asked, {
      id: idOf('MER', await tx.db.session.nextArrival()),
      ...{
        status: 'received',
        reasons: [],
        requestedOn: tx.time.businessDate,
        mergedOn: null,
        renamed: [],
        turn: 0,
      },
      earlierMaximumLine:
        absorbedPools(ledger, asked).find(({ feedsCreditLine }) => feedsCreditLine)?.ncbMaximumLine ?? null,
    });
    tx.write(Merger, [merger]);
    tx.record({ party: merger.absorbed, action: 'merger.received', subject: merger.id, details: asked });
    tx.wake(merger.process(), 'requested');
    return merger;
  });
}

function become({ tx }: Ledger, merger: Merger, status: MergerStatus): void {
  if (merger.status !== status)
    tx.record({ party: merger.absorbed, action: `merger.${status}`, subject: merger.id });
  merger.status = status;
}

function releasePools(ledger: Ledger, merger: Merger): void {
  for (const pool of absorbedPools(ledger, merger)) {
    if (pool.merger && pool.feedsCreditLine) pool.ncbMaximumLine = merger.earlierMaximumLine;
    pool.merger = null;
  }
}

/** False when it is too late. */
export function cancelMerger(
  tx: Transaction,
  { id, absorbed, successor }: Merger,
  reason: string,
): Promise<boolean> {
  return inPoolsOf(tx, [absorbed, successor], async (ledger) => {
    const merger = await tx.db.mergers.getWhere({ id });
    if (!OPEN_MERGER_STATUSES.includes(merger.status)) return false;
    releasePools(ledger, merger);
    become(ledger, merger, 'cancelled');
    await tx.db.mergers.write([merger], 'update');
    signalDecision(tx, merger.process(), 'cancel', reason);
    return true;
  });
}

/** True once CLM has let go of all the absorbed counterparty's pools. */
function closeCreditLine(ledger: Ledger, merger: Merger): boolean {
  const pools = absorbedPools(ledger, merger);
  for (const pool of pools)
    Object.assign(pool, { merger: merger.process() }, pool.feedsCreditLine && { ncbMaximumLine: ZERO });
  const isClear = pools.every((pool) => pool.isClearWithClm());
  become(ledger, merger, isClear ? 'ready' : 'awaiting-credit-line');
  return isClear;
}

async function merge(ledger: Ledger, merger: Merger): Promise<void> {
  const { tx } = ledger;
  const { absorbed, successor, id: subject } = merger;
  const refused = await objectionTo(tx, ledger.pools, merger, subject);
  if (!refused && !closeCreditLine(ledger, merger)) return;
  releasePools(ledger, merger);
  if (refused) {
    merger.reasons = [ruleReasonFor(refused)];
    tx.alert({
      counterparty: absorbed,
      kind: 'merger-rejected',
      subject,
      text: `${absorbed} has not been merged into ${successor}. ${refused.detail}.`,
    });
    become(ledger, merger, 'rejected');
    return;
  }
  merger.renamed = await handOver(ledger, merger);
  merger.mergedOn = tx.time.businessDate;
  tx.count('referencesRenamed', merger.renamed.length);
  tx.record({ party: successor, action: 'party.absorbed', subject: absorbed, details: { merger: subject } });
  become(ledger, merger, 'merged');
}

const whileIn =
  (statuses: MergerStatus[], work: (ledger: Ledger, merger: Merger) => unknown) =>
  async (tx: Transaction, id: string, turn: number): Promise<Progress<MergerStatus>> => {
    const { absorbed, successor } = await tx.db.mergers.getWhere({ id });
    if (statuses.includes('ready')) await tx.db.mergers.holdEventsStill();
    const pools = (await tx.db.pools.listWhere({ counterparty: [absorbed, successor] })).map(
      (pool) => pool.id,
    );
    return takeTurn(tx, { entity: Merger, id, turn, poolsOf: () => pools }, async (ledger, record) => {
      if (statuses.includes(record.status)) await work(ledger, record);
      return { record, waits: !['received', 'ready'].includes(record.status), counts: tx.counts };
    });
  };

export const MERGERS = {
  steps: { closeCreditLineOfAbsorbed: whileIn(['received', 'awaiting-credit-line'], closeCreditLine) },
  pages: { handOverToSuccessor: whileIn(['ready'], merge) },
} satisfies AreaActivities;
