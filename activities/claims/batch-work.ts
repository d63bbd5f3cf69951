import { checkDate } from '../../domain/claims/file-checks';
import type { ClaimInstruction } from '../../domain/claims/instruction';
import { required } from '../../domain/collections';
import { CLAIM_RULES as RULES, refusal, type Refusal } from '../../domain/rules';
import type { ClaimBatch, ClaimFile } from '../../entities';
import type { Ledger } from '../ledger/ledger';
import { askForCover, askForLowerLine, type Claimant, stopWaiting } from '../ledger/waiting';
import { applyInstruction, type Outcome, outcomeOf } from './apply';
import { splitBatch } from './batches';
import { ClaimBook } from './claim-book';
import { loadClaimContext } from './context';
import { leave, stay } from './pledging';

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

export async function applyBatch(ledger: Ledger, file: ClaimFile, batch: ClaimBatch): Promise<void> {
  const newIds =
    batch.status === 'received'
      ? await ledger.tx.db.claimFiles.takeInstructionIds(
          file.counterparty,
          batch.instructions.map(({ id }) => id),
        )
      : undefined;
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
export async function isTurnForCover(ledger: Ledger, file: ClaimFile): Promise<boolean> {
  for (const { id } of ledger.pools) {
    ledger.queueMoved.add(id);
    if ((await askForCover(ledger, claimantOf(file, id), true)) === 'queued') return false;
  }
  return true;
}

/** False while CLM has yet to answer for one of the batch's pools. */
export async function releaseOnceLineIsLowered(
  ledger: Ledger,
  file: ClaimFile,
  batch: ClaimBatch,
): Promise<boolean> {
  const pools = await ledger.tx.db.claims.poolsOfLeaving(batch.instructions.map(({ claimId }) => claimId));
  const objections = new Map<string | null, Refusal>();
  const { blockedAreas } = await ledger.tx.db.parties.findOneByOrFail({ bic: file.counterparty });
  const isHeld =
    blockedAreas.includes('demobilisation') && batch.instructions.some(({ passesBlock }) => !passesBlock);
  for (const pool of pools) {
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
