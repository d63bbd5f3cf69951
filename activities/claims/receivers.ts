import { Any, LessThanOrEqual, Not } from 'typeorm';
import { type Actor, isInScope } from '../../domain/access/scope';
import { checkPages } from '../../domain/claims/file-checks';
import type { ClaimInstruction } from '../../domain/claims/instruction';
import { isPast } from '../../domain/day/business-time';
import { CLAIM_RULES as RULES, refusal, type Refusal, ruleReasonFor } from '../../domain/rules';
import type { ClaimFile, Party } from '../../entities';
import { idOf } from '../../entities/bulk';
import { CLAIMS_FILE, readClaimsPage } from '../../messages/claims/file';
import { fileUnder, type Inbound, type Receiver } from '../ledger/receiver';
import type { Transaction } from '../ledger/transaction';
import { storePage } from './batches';
import { riadCodeOf, sendReport } from './reports';

type Owner = Pick<Party, 'bic' | 'ncb'>;

async function newFile(
  tx: Transaction,
  actor: Actor,
  { bic, ncb }: Owner,
  reference: string,
): Promise<ClaimFile> {
  const arrival = await tx.db.session.nextArrival();
  return tx.db.claimFiles.create({
    id: idOf('CCF', arrival),
    arrival,
    counterparty: bic,
    ncb,
    sender: actor.party,
    reference,
    messageId: null,
    receivedAt: tx.time.now,
    receivedOn: tx.time.businessDate,
    afterCutOff: isPast(tx.time, 'securities-cut-off'),
    hasRealNames: actor.profile === 'strict',
    pages: [],
    status: 'awaiting-pages',
    reasons: [],
    reportedPages: 0,
    turn: 0,
  });
}

async function accept(tx: Transaction, file: ClaimFile): Promise<void> {
  Object.assign(file, { status: 'processing', afterCutOff: isPast(tx.time, 'securities-cut-off') });
  await tx.db.claimFiles.write([file], 'update');
  const details = { reference: file.reference, sender: file.sender, messageId: file.messageId };
  tx.record({ party: file.counterparty, action: 'claim-file.received', subject: file.id, details });
  tx.wake(file.process(), 'requested');
}

/** None of it has been applied, and its MsgId is free again. */
async function reject(
  tx: Transaction,
  file: ClaimFile,
  riadCode: string,
  refusals: Refusal[],
): Promise<void> {
  const reasons = refusals.map(ruleReasonFor);
  await tx.db.claimBatches.delete({ file: file.id });
  await tx.db.claimFiles.write([Object.assign(file, { status: 'rejected', reasons })], 'update');
  tx.record({
    party: file.counterparty,
    action: 'claim-file.rejected',
    subject: file.id,
    details: { reasons },
  });
  sendReport(tx, file, riadCode, { number: 1, isLast: true, status: 'RJCT', reasons, batches: [] });
}

async function ownerOf({ db }: Transaction, actor: Actor, riadCode: string): Promise<Party | undefined> {
  const party = await db.parties.findOneBy({ riadCode, type: 'counterparty' });
  if (!party || !isInScope(actor, party)) return undefined;
  return (await db.claimRanges.of(party.bic)) ? party : undefined;
}

async function receivePage(tx: Transaction, inbound: Inbound): Promise<void> {
  const { actor, header, document } = inbound;
  const { reference, riadCode, isLast, instructions, hasRealNames, ...page } = readClaimsPage(document);
  const refuse = async (owner: Owner, why: Refusal): Promise<void> =>
    reject(
      tx,
      Object.assign(
        await newFile(tx, actor, owner, reference),
        { messageId: header.id },
        hasRealNames && { hasRealNames },
      ),
      riadCode,
      [why],
    );

  const owner = await ownerOf(tx, actor, riadCode);
  if (!owner) {
    const detail = `${riadCode} is not a counterparty with a credit claims account that the sender may act for`;
    return refuse({ bic: actor.party, ncb: actor.ncb }, refusal(RULES.ownFile, detail));
  }
  await tx.db.session.lock(`claims file ${owner.bic} ${reference}`);
  const known = await tx.db.claimFiles.findOne({
    where: { counterparty: owner.bic, reference, status: Not('rejected') },
    lock: { mode: 'for_no_key_update' },
  });
  if (
    known &&
    (known.status !== 'awaiting-pages' || known.pages.some(({ number }) => number === page.number))
  )
    return refuse(
      owner,
      refusal(RULES.newFile, `Page ${page.number} of ${reference} has come before, or the file is complete`),
    );

  const file = known ?? (await newFile(tx, actor, owner, reference));
  Object.assign(file, { messageId: header.id, pages: [...file.pages, page] });
  file.hasRealNames ||= hasRealNames;
  fileUnder(tx, inbound, file.id);
  const refusals = isLast ? [...checkPages(file.pages, page.number)] : [];
  if (refusals.length > 0) return reject(tx, file, riadCode, refusals);
  await (isLast ? accept(tx, file) : tx.db.claimFiles.write([file], 'update'));
  await storePage(tx, file.id, page.number, instructions);
}

/** An instruction from the JSON API is a file of one. */
export function requestOne(
  tx: Transaction,
  actor: Actor,
  owner: Owner,
  instruction: ClaimInstruction,
): Promise<ClaimFile> {
  return requestFile(tx, actor, owner, instruction.id, [instruction]);
}

export async function requestFile(
  tx: Transaction,
  actor: Actor,
  owner: Owner,
  reference: string,
  instructions: ClaimInstruction[],
): Promise<ClaimFile> {
  const file = await newFile(tx, actor, owner, reference);
  await accept(tx, file);
  await storePage(tx, file.id, 1, instructions);
  return file;
}

export async function rejectIncompleteFiles(tx: Transaction): Promise<void> {
  const files = await tx.db.claimFiles.find({
    where: { status: 'awaiting-pages' },
    lock: { mode: 'for_no_key_update' },
  });
  const why = refusal(RULES.allPages, 'The last page has not come by the cut-off');
  for (const file of files) await reject(tx, file, await riadCodeOf(tx, file.counterparty), [why]);
}

/** They are marked at once, so that each waits for those that arrived before it. */
export async function wakeFutureDatedFiles(tx: Transaction): Promise<void> {
  const due = await tx.db.claimBatches.find({
    select: { file: true },
    where: { status: 'future-dated', dueOn: LessThanOrEqual(tx.time.businessDate) },
  });
  const where = { id: Any(due.map(({ file }) => file)) };
  await tx.db.claimFiles.update(where, { status: 'processing' });
  const files = await tx.db.claimFiles.findBy(where);
  for (const file of files) tx.wake(file.process(), 'settlementDateReached');
  tx.count('claimFilesWoken', files.length);
}

export const CLAIM_RECEIVERS: Receiver[] = [
  { family: CLAIMS_FILE, privilege: 'claims:instruct', receive: receivePage },
];
