import { randomUUID } from 'node:crypto';
import { checkDate } from '../../domain/claims/file-checks';
import type { ClaimInstruction } from '../../domain/claims/instruction';
import { ruleReasonFor } from '../../domain/rules';
import type { Claim, ClaimFile } from '../../entities';
import { ALREADY_DONE, changePools } from '../ledger/change-pools';
import type { Preview } from '../ledger/preview';
import type { Transaction } from '../ledger/transaction';
import { applyInstruction } from './apply';
import { ClaimBook } from './claim-book';
import { loadClaimContext } from './context';
import { poolsOf } from './file-step';

/** The real checks and bookings. Only for a transaction that will be rolled back. */
export async function previewClaimInstruction(
  tx: Transaction,
  file: ClaimFile,
  claim: Claim,
  given: ClaimInstruction,
): Promise<Preview | undefined> {
  const untimely = [...checkDate(given, file)];
  if (untimely.length > 0) return { refusals: untimely.map(ruleReasonFor), notes: [], figures: null };
  const preview = await changePools(
    tx,
    { key: randomUUID(), pools: await poolsOf(tx, file.counterparty) },
    async (ledger) => {
      const context = await loadClaimContext(ledger, file.counterparty);
      const [{ status, instruction }, pool] = await ClaimBook.use(
        ledger,
        context,
        { cause: null, wanted: [given, { claimId: claim.id }] },
        (book) =>
          [
            applyInstruction(book, given, 'received'),
            book.find({ claimId: claim.id })?.pool ?? null,
          ] as const,
      );
      const { reasons = [] } = instruction;
      if (status === 'rejected') return { refusals: reasons, notes: [], figures: null };
      const notes = reasons.map(({ text = '' }) => `The NCB will decide. ${text}.`);
      return {
        refusals: [],
        notes,
        figures: pool === null || status === 'held' ? null : ledger.pool(pool).figures(),
      };
    },
  );
  return preview === ALREADY_DONE ? undefined : preview;
}
