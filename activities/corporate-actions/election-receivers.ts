import { isInScope } from '../../domain/access/scope';
import type { EventTerms } from '../../domain/corporate-actions/event';
import { ELECTION_RULES, refusal, type Refusal, ruleReasonFor } from '../../domain/rules';
import { ISIN_PATTERN } from '../../domain/securities/asset';
import type { CorporateEvent, Election } from '../../entities';
import {
  readElection,
  readElectionId,
  readEventType,
  readMeeting,
  readVote,
  writeVoteConfirmation,
} from '../../messages/corporate-actions/elections';
import {
  type Answer,
  isDefaultAction,
  readAnswer,
  saysPending,
  writeAnswer,
} from '../../messages/corporate-actions/statuses';
import { bodyOf } from '../../messages/fields';
import { type Inbound, type Receiver, refuseUnknownSubject } from '../ledger/receiver';
import type { Transaction } from '../ledger/transaction';
import { tellElector } from './blocking';
import { applyAnswerOfCsd, askToCancel, elect } from './elections';
import { receiveDefaultAction } from './receivers';

type Kind = EventTerms['kind'];

/** It repeats only what the sender has said, so that it gives nothing away about an event of others. */
function refuse(
  tx: Transaction,
  { actor, header, document }: Inbound,
  kind: Kind,
  reference: string,
  answer: Pick<Answer, 'to' | 'singleReference'>,
  refusals: Refusal[],
): void {
  const reasons = refusals.map(ruleReasonFor);
  const event = {
    kind,
    reference,
    type: kind === 'meeting' ? 'BMET' : readEventType(document),
    isin: ISIN_PATTERN.exec(bodyOf(document).textAt('FinInstrmId/ISIN') ?? '')?.[0] ?? '',
    participation: 'VOLU' as const,
    // A request to cancel need not say when the meeting is, and its answer must.
    paymentDate: tx.time.businessDate,
    ...readMeeting(bodyOf(document)),
  };
  tx.record({
    party: actor.party,
    action: `${answer.to}.rejected`,
    subject: header.id,
    details: { reasons },
  });
  tx.send(
    { to: actor.party, ncb: actor.ncb, inReplyTo: header.id, outcome: 'refused' },
    writeAnswer(event, { ...answer, id: header.id, isAccepted: false, reasons, requestType: header.type }),
  );
}

const receiveElection =
  (kind: Kind) =>
  async (tx: Transaction, inbound: Inbound): Promise<void> => {
    const request = (kind === 'meeting' ? readVote : readElection)(inbound.document);
    const outcome = await elect(tx, inbound.actor, inbound.header.id, kind, {
      ...request,
      messageType: inbound.header.type,
    });
    if (Array.isArray(outcome))
      refuse(tx, inbound, kind, request.event, { ...request, to: 'election' }, outcome);
  };

const receiveCancellation =
  (kind: Kind) =>
  async (tx: Transaction, inbound: Inbound): Promise<void> => {
    const { actor, header, document } = inbound;
    const reference = readElectionId(document);
    const election = await tx.db.elections.findOneBy({ sender: actor.party, reference });
    const isOwn =
      election && isInScope(actor, await tx.db.parties.findOneByOrFail({ bic: election.counterparty }));
    const refusals = isOwn
      ? await askToCancel(tx, election, header.id)
      : [refusal(ELECTION_RULES.open, `The sender has no election ${reference}`)];
    const event = isOwn
      ? (await tx.db.corporateEvents.findOneByOrFail({ id: election.event })).reference
      : 'NONREF';
    if (refusals.length > 0) refuse(tx, inbound, kind, event, { to: 'cancellation' }, refusals);
  };

async function electionOfCsd(
  { db }: Transaction,
  { actor }: Inbound,
  where: { id: string } | { cancelId: string },
): Promise<[CorporateEvent, Election]> {
  const election = await db.elections.findOneBy(where);
  const event = election && (await db.corporateEvents.findOneBy({ id: election.event, csd: actor.party }));
  return event
    ? [event, election]
    : refuseUnknownSubject(`No instruction has the id ${Object.values(where).join('')}`);
}

async function receiveAnswer(tx: Transaction, inbound: Inbound): Promise<void> {
  if (isDefaultAction(inbound.document)) return receiveDefaultAction(tx, inbound);
  const answer = readAnswer(inbound.document);
  const [, election] = await electionOfCsd(
    tx,
    inbound,
    answer.to === 'election' ? { id: answer.id } : { cancelId: answer.id },
  );
  if (answer.isAccepted !== undefined || saysPending(inbound.document))
    await applyAnswerOfCsd(tx, election, answer, `message/${inbound.inboxId}`);
}

async function receiveVoteConfirmation(tx: Transaction, inbound: Inbound): Promise<void> {
  const [event, election] = await electionOfCsd(tx, inbound, { id: readElectionId(inbound.document) });
  tellElector(
    tx,
    election,
    election.reference,
    writeVoteConfirmation(event, election.reference, election.singleReference, election.messageType),
  );
}

export const ELECTION_RECEIVERS: Receiver[] = [
  { family: 'seev.033', privilege: 'securities:instruct', receive: receiveElection('action') },
  { family: 'seev.004', privilege: 'securities:instruct', receive: receiveElection('meeting') },
  { family: 'seev.040', privilege: 'securities:instruct', receive: receiveCancellation('action') },
  { family: 'seev.005', privilege: 'securities:instruct', receive: receiveCancellation('meeting') },
  ...['seev.034', 'seev.041', 'seev.006'].map((family): Receiver => ({
    family,
    privilege: 'csd:report',
    receive: receiveAnswer,
  })),
  { family: 'seev.007', privilege: 'csd:report', receive: receiveVoteConfirmation },
];
