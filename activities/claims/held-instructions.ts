import { required } from '../../domain/collections';
import { CLAIM_RULES, refusal } from '../../domain/rules';
import type { ClaimFile } from '../../entities';
import { verdictOn } from '../ledger/decisions';
import type { Transaction } from '../ledger/transaction';
import { outcomeOf } from './apply';
import { splitBatch } from './batches';

/** By the claims' ids, which only those who may see the other counterparty can look up. */
async function describeTwins({ db }: Transaction, { id }: ClaimFile): Promise<string> {
  const held = await db.claimBatches.heldTwins(id);
  const named = held.map(({ instruction, twins }) => `${instruction} as ${twins.slice(0, 5).join(', ')}`);
  return held[0]
    ? ` Loans that other counterparties have pledged: ${held[0].count}, among them ${named.join('; ')}.`
    : '';
}

/** One task covers all that the file holds for the NCB at that moment. */
export async function askNcb(tx: Transaction, file: ClaimFile): Promise<void> {
  const { claimBatches } = tx.db;
  const first = required(
    (await claimBatches.firstIn(file.id, 'held'))?.instructions[0],
    'A held instruction',
  );
  const count = (await claimBatches.sum('count', { file: file.id, status: 'held' })) ?? 0;
  await claimBatches.update({ file: file.id, status: 'held' }, { status: 'awaiting-decision' });
  const text = `In the claims file ${file.reference}, ${count} of the instructions wait. The first is ${first.type} ${first.reference ?? ''}: ${first.reasons?.[0]?.text ?? ''}.${await describeTwins(tx, file)}`;
  tx.alert({
    counterparty: file.counterparty,
    kind: 'held-claims',
    subject: file.id,
    text,
    process: file.process(),
  });
}

/** To the next batch that has waited for it. */
export async function applyVerdict(tx: Transaction, file: ClaimFile): Promise<void> {
  const asked = required(
    await tx.db.claimBatches.firstIn(file.id, 'awaiting-decision'),
    'A batch that waits',
  );
  const { status, text } = await verdictOn(tx, file.id);
  const refusals = status === 'approved' ? [] : [refusal(CLAIM_RULES.ncbApproves, text)];
  await splitBatch(
    tx,
    asked,
    asked.instructions.map((each) =>
      outcomeOf(each, refusals.length > 0 ? 'rejected' : 'approved', refusals),
    ),
  );
}
