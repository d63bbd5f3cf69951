import { isDeepStrictEqual } from 'node:util';
import type { Actor } from '../../domain/access/scope';
import type { ClaimInstruction } from '../../domain/claims/instruction';
import { groupBy } from '../../domain/collections';
import type { Party } from '../../entities';
import { newMessageId } from '../../messages/gateway/message';
import type { Transaction } from '../ledger/transaction';
import { requestFile } from './receivers';

/** What a feed's row asks for, where that needs the NCB. */
export type HeldRow = Pick<ClaimInstruction, 'type' | 'account' | 'terms'> & {
  row: number;
  reference: string;
};

const WAITING = `
  SELECT line FROM claim_file JOIN claim_batch ON file = claim_file.id, jsonb_array_elements(instructions) AS line
  WHERE counterparty = $1 AND claim_file.status NOT IN ('done', 'rejected', 'awaiting-pages')
    AND claim_batch.status IN ('received', 'held', 'awaiting-decision', 'approved') AND starts_with(reference, 'FEED-')`;

/** Only a file can wait for a decision, so they become one. What still waits from an earlier feed is not asked again. */
export async function fileHeldRows(
  tx: Transaction,
  actor: Actor,
  owner: Party,
  rows: HeldRow[],
): Promise<void> {
  const lines = await tx.db.query<{ line: ClaimInstruction }[]>(WAITING, [owner.bic]);
  const waiting = groupBy(
    lines.map(({ line }) => line),
    ({ reference }) => reference,
  );
  const isWaiting = ({ reference, type, account, terms }: HeldRow): boolean =>
    waiting
      .get(reference)
      ?.some((line) => isDeepStrictEqual([line.type, line.account, line.terms], [type, account, terms])) ??
    false;
  const file = `FEED-${newMessageId().slice(0, 16)}`;
  const instructions = rows
    .filter((row) => !isWaiting(row))
    .map(({ row, ...asked }) => ({ ...asked, id: `${file}-${row}`, date: tx.time.businessDate }));
  if (instructions.length > 0) await requestFile(tx, actor, owner, file, instructions);
}
