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

/** Only a file can wait for a decision, so they become one. What still waits from an earlier feed is not asked again. */
export async function fileHeldRows(
  tx: Transaction,
  actor: Actor,
  owner: Party,
  rows: HeldRow[],
): Promise<void> {
  const waiting = groupBy(await tx.db.claimBatches.waitingFromFeeds(owner.bic), ({ reference }) => reference);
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
