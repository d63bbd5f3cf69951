import { LessThan, Not } from 'typeorm';
import { checkDate } from '../../domain/claims/file-checks';
import type { ClaimInstruction, FileStatus, InstructionStatus } from '../../domain/claims/instruction';
import { required } from '../../domain/collections';
import type { Progress } from '../../domain/processes';
import { refusal, type Refusal, CLAIM_RULES as RULES } from '../../domain/rules';
import { ClaimBatch, ClaimFile } from '../../entities';
import { verdictOn } from '../ledger/decisions';
import type { Ledger } from '../ledger/ledger';
import { takeTurn } from '../ledger/take-turn';
import type { Transaction } from '../ledger/transaction';
import { askForCover, askForLowerLine, type Claimant, stopWaiting } from '../ledger/waiting';
import { applyInstruction, type Outcome, outcomeOf } from './apply';
import { firstBatch, splitBatch } from './batches';
import { ClaimBook } from './claim-book';
import { loadClaimContext } from './context';
import { leave, stay } from './pledging';
import { reportNextPage } from './reports';

const IS_DUE = "status IN ('received', 'approved') OR status = 'future-dated' AND due_on <= $2";

const claimantOf = (file: ClaimFile, pool: string): Claimant => ({
  pool,
  arrival: file.arrival,
  process: file.process(),
});

async function inBook(
  ledger: Ledger,
  file: ClaimFile,
  batch: ClaimBatch,
  apply: (book: ClaimBook, instruction: ClaimInstruction) => Outcome,
): Promise<void> {
  const context = await loadClaimContext(ledger, file.counterparty);
  const outcomes = await ClaimBook.use(
    ledger,
    context,
    { cause: file.id, wanted: batch.instructions },
    (book) => batch.instructions.map((instruction) => apply(book, instruction)),
  );
  await splitBatch(ledger.tx, batch, outcomes);
}

/** Those of the batch's InstrIds that the counterparty has not used before. */
async function takeIds(
  { db }: Transaction,
  { counterparty }: ClaimFile,
  { instructions }: ClaimBatch,
): Promise<Set<string>> {
  const taken = await db.query<{ id: string }[]>(
    'INSERT INTO claim_instruction_id SELECT $1, unnest($2::text[]) ON CONFLICT DO NOTHING RETURNING id',
    [counterparty, instructions.map(({ id }) => id)],
  );
  return new Set(taken.map(({ id }) => id));
}

async function applyBatch(ledger: Ledger, file: ClaimFile, batch: ClaimBatch): Promise<void> {
  const newIds = batch.status === 'received' ? await takeIds(ledger.tx, file, batch) : undefined;
  await inBook(ledger, file, batch, (book, instruction) => {
    const refusals = newIds ? [...checkDate(instruction, file)] : [];
    if (newIds?.delete(instruction.id) === false)
      refusals.push(refusal(RULES.newInstruction, `InstrId ${instruction.id} has been used before`));
    if (refusals.length > 0) return outcomeOf(instruction, 'rejected', refusals);
    if (instruction.date > ledger.tx.time.businessDate) return outcomeOf(instruction, 'future-dated');
    return applyInstruction(book, instruction, batch.status);
  });
}

/** Those that came earlier and wait for cover have their try first. */
async function isTurnForCover(ledger: Ledger, file: ClaimFile): Promise<boolean> {
  for (const { id } of ledger.pools) {
    ledger.queueMoved.add(id);
    if ((await askForCover(ledger, claimantOf(file, id), true)) === 'queued') return false;
  }
  return true;
}

/** False while CLM has yet to answer for one of the batch's pools. */
async function releaseOnceLineIsLowered(
  ledger: Ledger,
  file: ClaimFile,
  batch: ClaimBatch,
): Promise<boolean> {
  const pools = await ledger.tx.db.query<{ pool: string }[]>(
    "SELECT DISTINCT pool FROM claim WHERE id = ANY($1) AND status = 'leaving'",
    [batch.instructions.map(({ claimId }) => claimId)],
  );
  const objections = new Map<string | null, Refusal>();
  const { blockedAreas } = await ledger.tx.db.parties.findOneByOrFail({ bic: file.counterparty });
  const isHeld =
    blockedAreas.includes('demobilisation') && batch.instructions.some(({ passesBlock }) => !passesBlock);
  for (const { pool } of pools) {
    const answer = isHeld ? 'held' : await askForLowerLine(ledger, claimantOf(file, pool));
    if (answer === 'waiting') return false;
    if (answer === 'short') objections.set(pool, refusal(RULES.cover, `Pool ${pool} has fallen short`));
    if (answer === 'refused')
      objections.set(pool, refusal(RULES.lineLowered, 'CLM has refused the lower credit line'));
    await stopWaiting(ledger, claimantOf(file, pool));
  }
  await inBook(ledger, file, batch, (book, instruction) => {
    const claim = required(book.find(instruction), 'A leaving claim');
    if (claim.status !== 'leaving')
      return outcomeOf(instruction, 'rejected', [
        refusal(RULES.pledged, `${claim.reference} is ${claim.status}`),
      ]);
    if (isHeld) {
      stay(book, claim);
      return outcomeOf(instruction, 'held', [
        refusal(RULES.ncbApproves, 'The counterparty is blocked for demobilisation'),
      ]);
    }
    const objection = objections.get(claim.pool);
    (objection ? stay : leave)(book, claim);
    return objection ? outcomeOf(instruction, 'rejected', [objection]) : outcomeOf(instruction, 'settled');
  });
  return true;
}

const TWINS = `
  SELECT concat_ws(' ', line ->> 'type', coalesce(line ->> 'reference', line #>> '{obligor,id}')) AS instruction,
    line -> 'twins' AS twins, count(*) OVER () AS count
  FROM claim_batch, jsonb_array_elements(instructions) AS line
  WHERE file = $1 AND status = 'awaiting-decision' AND line ? 'twins' ORDER BY phase, position LIMIT 20`;

/** By the claims' ids, which only those who may see the other counterparty can look up. */
async function describeTwins({ db }: Transaction, { id }: ClaimFile): Promise<string> {
  const held = await db.query<{ instruction: string; twins: string[]; count: number }[]>(TWINS, [id]);
  const named = held.map(({ instruction, twins }) => `${instruction} as ${twins.slice(0, 5).join(', ')}`);
  return held[0]
    ? ` Loans that other counterparties have pledged: ${held[0].count}, among them ${named.join('; ')}.`
    : '';
}

/** One task covers all that the file holds for the NCB at that moment. */
async function consultNcb(tx: Transaction, file: ClaimFile): Promise<'moved' | 'unmoved'> {
  const held = await firstBatch(tx, file.id, "status = 'held'");
  const asked = await firstBatch(tx, file.id, "status = 'awaiting-decision'");
  if (asked) {
    const verdict = await verdictOn(tx, file.id);
    if (verdict.status === 'open') return 'unmoved';
    const refusals = verdict.status === 'approved' ? [] : [refusal(RULES.ncbApproves, verdict.text)];
    await splitBatch(
      tx,
      asked,
      asked.instructions.map((each) =>
        outcomeOf(each, refusals.length > 0 ? 'rejected' : 'approved', refusals),
      ),
    );
    return 'moved';
  }
  const [first] = held?.instructions ?? [];
  if (!first) return 'unmoved';
  const count = (await tx.db.claimBatches.sum('count', { file: file.id, status: 'held' })) ?? 0;
  await tx.db.claimBatches.update({ file: file.id, status: 'held' }, { status: 'awaiting-decision' });
  const text = `In the claims file ${file.reference}, ${count} of the instructions wait. The first is ${first.type} ${first.reference ?? ''}: ${first.reasons?.[0]?.text ?? ''}.${await describeTwins(tx, file)}`;
  tx.alert({
    counterparty: file.counterparty,
    kind: 'held-claims',
    subject: file.id,
    text,
    process: file.process(),
  });
  return 'moved';
}

async function restingStatusOf(tx: Transaction, { id }: ClaimFile): Promise<FileStatus> {
  const has = (status: InstructionStatus): Promise<boolean> =>
    tx.db.claimBatches.existsBy({ file: id, status });
  return (await has('awaiting-decision'))
    ? 'awaiting-decision'
    : (await has('future-dated'))
      ? 'future-dated'
      : 'done';
}

/** Does one batch's worth of work. A counterparty's files are applied in the order of their arrival. */
async function advance(ledger: Ledger, file: ClaimFile): Promise<'go on' | 'wait'> {
  const { tx } = ledger;
  const { counterparty, arrival } = file;
  file.status = 'processing';
  if (await tx.db.claimFiles.existsBy({ counterparty, status: 'processing', arrival: LessThan(arrival) }))
    return 'wait';

  const due = await firstBatch(tx, file.id, IS_DUE);
  if (due) {
    if (due.instructions[0]?.type === 'DEMOB' && !(await isTurnForCover(ledger, file))) return 'wait';
    await applyBatch(ledger, file, due);
    return 'go on';
  }
  if ((await consultNcb(tx, file)) === 'moved') return 'go on';
  const leaving = await firstBatch(tx, file.id, "status = 'awaiting-credit-line'");
  if (leaving) {
    if (await releaseOnceLineIsLowered(ledger, file, leaving)) return 'go on';
    file.status = 'awaiting-credit-line';
    return 'wait';
  }

  const status = await restingStatusOf(tx, file);
  if (await reportNextPage(tx, file, status === 'done')) return 'go on';
  file.status = status;
  tx.record({ party: counterparty, action: `claim-file.${status}`, subject: file.id });
  return 'wait';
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

export async function advanceClaimFile(
  tx: Transaction,
  id: string,
  turn: number,
): Promise<Progress<FileStatus>> {
  const pools = await poolsOf(tx, (await tx.db.claimFiles.findOneByOrFail({ id })).counterparty);
  return takeTurn(tx, { entity: ClaimFile, id, turn, poolsOf: () => pools }, async (ledger, file) => {
    const isOpen = !['awaiting-pages', 'done', 'rejected'].includes(file.status);
    const waits = !isOpen || (await advance(ledger, file)) === 'wait';
    if (file.status !== 'processing') await wakeNextFile(tx, file);
    return { record: file, waits };
  });
}
