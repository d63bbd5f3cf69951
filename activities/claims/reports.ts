import { Any } from 'typeorm';
import { unique } from '../../domain/collections';
import type { ClaimFile } from '../../entities';
import { type ProcessingReport, writeProcessingReport, writeRealReport } from '../../messages/claims/report';
import { newMessageId } from '../../messages/gateway/message';
import type { Transaction } from '../ledger/transaction';
import { INSTRUCTIONS_A_BATCH } from './batches';

type Addressed = Pick<
  ClaimFile,
  'id' | 'sender' | 'counterparty' | 'ncb' | 'reference' | 'messageId' | 'hasRealNames'
>;
type Content = Pick<ProcessingReport, 'number' | 'isLast' | 'status' | 'reasons' | 'batches'>;

/** When an NCB has acted for a counterparty, both hear of it. */
export function sendReport(tx: Transaction, file: Addressed, riadCode: string, content: Content): void {
  const { id: subject, sender, counterparty, ncb, reference, messageId } = file;
  const outcome = content.isLast
    ? ({ COMP: 'done', RJCT: 'refused', PDNG: undefined } as const)[content.status]
    : undefined;
  for (const to of unique([sender, counterparty])) {
    const id = newMessageId();
    tx.send(
      { to, ncb, id, subject, ...(to === sender && { inReplyTo: messageId, outcome }) },
      (file.hasRealNames ? writeRealReport : writeProcessingReport)({
        ...content,
        id,
        createdAt: tx.time.now,
        businessDate: tx.time.businessDate,
        reference,
        riadCode,
      }),
    );
  }
}

export async function riadCodeOf({ db }: Transaction, bic: string): Promise<string> {
  return (await db.parties.findOneByOrFail({ bic })).riadCode ?? bic;
}

/** Sends a page of what has not been reported, and says whether there is more. An empty file gets one page too. */
export async function reportNextPage(
  tx: Transaction,
  file: ClaimFile,
  isComplete: boolean,
): Promise<boolean> {
  const { db } = tx;
  const order = { phase: 'ASC', position: 'ASC', id: 'ASC' } as const;
  const unreported = await db.claimBatches.find({
    select: { id: true, count: true },
    where: { file: file.id, reported: false },
    order,
  });
  if (unreported.length === 0 && (await db.claimBatches.existsBy({ file: file.id }))) return false;

  let lines = 0;
  const ids = unreported
    .filter(({ count }) => (lines += count) <= 2 * INSTRUCTIONS_A_BATCH)
    .map(({ id }) => id);
  const batches = await db.claimBatches.find({ where: { id: Any(ids) }, order });
  await db.claimBatches.update({ id: Any(ids) }, { reported: true });

  const [number, isLast] = [file.reportedPages + 1, ids.length === unreported.length];
  file.reportedPages = isLast ? 0 : number;
  const status = isComplete ? 'COMP' : 'PDNG';
  sendReport(tx, file, await riadCodeOf(tx, file.counterparty), {
    number,
    isLast,
    status,
    reasons: [],
    batches,
  });
  return !isLast;
}
