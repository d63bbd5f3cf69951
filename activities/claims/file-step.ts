import { LessThan, Not } from 'typeorm';
import type { FileStatus } from '../../domain/claims/instruction';
import { FILE_WAITS } from '../../domain/claims/waits';
import { required } from '../../domain/collections';
import type { BusinessTime } from '../../domain/day/business-time';
import type { Progress } from '../../domain/processes';
import { ClaimFile } from '../../entities';
import { verdictOn } from '../ledger/decisions';
import type { Ledger } from '../ledger/ledger';
import { takeTurn } from '../ledger/take-turn';
import type { Transaction } from '../ledger/transaction';
import { applyBatch, isTurnForCover, releaseOnceLineIsLowered } from './batch-work';
import { applyVerdict, askNcb } from './held-instructions';
import { reportNextPage } from './reports';

type StepName = keyof typeof WORK;

/** Says whether the file goes on, or else what it waits for. One that has ended waits for nothing. */
type Work = (ledger: Ledger, file: ClaimFile) => Promise<'go on' | 'review' | { waitsFor?: string }>;

async function restingStatusOf({ db, time }: Transaction, { id }: ClaimFile): Promise<FileStatus> {
  const statuses = await db.claimBatches.statusesIn(id, time.businessDate);
  return (
    (['awaiting-decision', 'future-dated'] as const).find((status) => statuses.includes(status)) ?? 'done'
  );
}

const WAITS_IN: Partial<Record<FileStatus, string>> = {
  'awaiting-decision': FILE_WAITS.decision,
  'future-dated': FILE_WAITS.date,
};

/** Each does one batch's worth. */
const WORK = {
  async applyClaimInstructions(ledger, file) {
    const { db, time } = ledger.tx;
    const due = required(await db.claimBatches.firstDue(file.id, time.businessDate), 'A batch that is due');
    if (due.instructions[0]?.type === 'DEMOB' && !(await isTurnForCover(ledger, file)))
      return { waitsFor: FILE_WAITS.turnForCover };
    await applyBatch(ledger, file, due);
    return 'go on';
  },
  async askNcbAboutClaims({ tx }, file) {
    await askNcb(tx, file);
    // The task is written with the commit, and only then can its verdict be read.
    return 'review';
  },
  async applyDecisionOnClaims({ tx }, file) {
    await applyVerdict(tx, file);
    return 'go on';
  },
  async releaseClaimsOnceLineIsLowered(ledger, file) {
    const leaving = required(
      await ledger.tx.db.claimBatches.firstIn(file.id, 'awaiting-credit-line'),
      'A batch that leaves',
    );
    if (await releaseOnceLineIsLowered(ledger, file, leaving)) return 'go on';
    file.status = 'awaiting-credit-line';
    return { waitsFor: FILE_WAITS.lowerLine };
  },
  async reportOnClaims({ tx }, file) {
    const status = await restingStatusOf(tx, file);
    if (await reportNextPage(tx, file, status === 'done')) return 'go on';
    file.status = status;
    tx.record({ party: file.counterparty, action: `claim-file.${status}`, subject: file.id });
    return { waitsFor: WAITS_IN[status] };
  },
} satisfies Record<string, Work>;

/** What the NCB has yet to decide holds up nothing else. */
async function findDue(tx: Transaction, { id }: ClaimFile): Promise<StepName> {
  const statuses = await tx.db.claimBatches.statusesIn(id, tx.time.businessDate);
  if (statuses.includes('due')) return 'applyClaimInstructions';
  if (statuses.includes('awaiting-decision')) {
    if ((await verdictOn(tx, id)).status !== 'open') return 'applyDecisionOnClaims';
  } else if (statuses.includes('held')) return 'askNcbAboutClaims';
  return statuses.includes('awaiting-credit-line') ? 'releaseClaimsOnceLineIsLowered' : 'reportOnClaims';
}

/** A counterparty's files are applied in the order of their arrival. */
async function advance(
  ledger: Ledger,
  file: ClaimFile,
  name?: StepName,
): Promise<Pick<Progress, 'waits' | 'due' | 'waitsFor'>> {
  const { tx } = ledger;
  const { counterparty, arrival, status } = file;
  if (status === 'awaiting-pages' || status === 'done' || status === 'rejected') return { waits: true };
  if (await tx.db.claimFiles.existsBy({ counterparty, status: 'processing', arrival: LessThan(arrival) })) {
    file.status = 'processing';
    return { waits: true, waitsFor: FILE_WAITS.earlierFile };
  }
  const due = await findDue(tx, file);
  if (due !== name) return { waits: false, due };
  file.status = 'processing';
  const next = await WORK[due](ledger, file);
  if (typeof next === 'object') return { waits: true, ...next };
  return { waits: false, due: next === 'go on' ? await findDue(tx, file) : undefined };
}

async function wakeNextFile(tx: Transaction, { id, counterparty }: ClaimFile): Promise<void> {
  const next = await tx.db.claimFiles.findOne({
    where: { counterparty, status: 'processing', id: Not(id) },
    order: { arrival: 'ASC' },
  });
  if (next) tx.wake(next.process(), 'earlierFileEnded');
}

export async function poolsOf({ db }: Transaction, counterparty: string): Promise<string[]> {
  return (await db.pools.find({ select: { id: true }, where: { counterparty } })).map(({ id }) => id);
}

const deadlineOf = ({ status }: ClaimFile, { events }: BusinessTime): Date | undefined =>
  status === 'awaiting-decision' ? events['securities-cut-off'].at : undefined;

/** It does its work only if that is what is due. Without a name, it only looks. */
export const fileStep =
  (name?: StepName) =>
  async (tx: Transaction, id: string, turn: number): Promise<Progress<FileStatus>> => {
    const pools = await poolsOf(tx, (await tx.db.claimFiles.getWhere({ id })).counterparty);
    return takeTurn(
      tx,
      { entity: ClaimFile, id, turn, poolsOf: () => pools, deadlineOf },
      async (ledger, file) => {
        const next = await advance(ledger, file, name);
        if (next.waits && file.status !== 'processing') await wakeNextFile(tx, file);
        const [standing] = await tx.db.claimBatches.progressOf([id]);
        return { record: file, ...next, standing };
      },
    );
  };
