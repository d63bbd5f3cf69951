import { In, IsNull } from 'typeorm';
import { unique } from '../../domain/collections';
import { type EventTerms, hasEnded, type Movement } from '../../domain/corporate-actions/event';
import { previousBusinessDay } from '../../domain/day/calendar';
import { CorporateEvent, type EventJob } from '../../entities';
import { idOf } from '../../entities/bulk';
import { readCashEntries } from '../../messages/corporate-actions/cash';
import { saysComplete } from '../../messages/corporate-actions/endings';
import {
  readAdvice,
  readMarketClaim,
  readMovementConfirmation,
  readReversed,
  reversalOf,
} from '../../messages/corporate-actions/movements';
import {
  readActionNotice,
  readEventReference,
  readMeetingNotice,
} from '../../messages/corporate-actions/notices';
import { keepForRelay } from '../../messages/corporate-actions/relay';
import { bodyOf, idAt } from '../../messages/fields';
import type { XmlElement } from '../../messages/xml/element';
import { wakeEventsNamed } from '../custody/events';
import { fileUnder, type Inbound, type Receiver, refuseUnknownSubject } from '../ledger/receiver';
import type { Transaction } from '../ledger/transaction';
import { instructionOfClaim } from './market-claims';
import { wholeNotice } from './notice-pages';
import { followEntries } from './unmatched';

type Receive = Receiver['receive'];

/** Where a notice has no record date, whoever holds the security on the eve of the payment gets it. */
function withRecordDate(terms: EventTerms): EventTerms {
  const { recordDate, paymentDate, participation } = terms;
  return recordDate !== null || paymentDate === null || participation === 'VOLU'
    ? terms
    : { ...terms, recordDate: previousBusinessDay(paymentDate) };
}

const receiveNotice =
  (read: (document: XmlElement) => EventTerms): Receive =>
  async (tx, inbound) => {
    const csd = inbound.actor.party;
    // Read first, so that a faulty page is refused when it comes.
    await tx.db.session.lock(`event ${csd} ${read(inbound.document).reference}`);
    const document = await wholeNotice(tx, inbound);
    if (!document) return;
    const terms = withRecordDate(read(document));
    const { reference, isin, kind, recordDate } = terms;
    const known = await tx.db.corporateEvents.lock({ csd, reference });
    if (known && (hasEnded(known.status) || known.isin !== isin || known.kind !== kind))
      refuseUnknownSubject(`Event ${reference} has ended, or is about another security`);

    const id = known?.id ?? idOf('CAE', await tx.db.session.nextArrival());
    const status = known?.recordDate === recordDate ? known.status : 'announced';
    const version = (known?.version ?? 0) + 1;
    const event = Object.assign(new CorporateEvent(), terms, {
      id,
      csd,
      status,
      version,
      notice: keepForRelay({ ...inbound, document }),
      lateMovements: status === 'announced' ? null : (known?.lateMovements ?? null),
      turn: known?.turn ?? 0,
    });
    await tx.db.corporateEvents.write([event], 'update');
    if (status === 'announced') await tx.db.entitlements.delete({ event: id });
    fileUnder(tx, inbound, id);
    tx.record({
      party: csd,
      action: known ? 'corporate-event.replaced' : 'corporate-event.announced',
      subject: id,
      details: { reference, isin },
    });
    tx.wake(event.process(), 'csdNotified');
  };

type Job = Pick<EventJob, 'kind'> & Partial<EventJob>;

/** Leaves what a message asks for to the workflow of its event. */
const receiveJobs =
  (jobsOf: (inbound: Inbound, event: CorporateEvent, tx: Transaction) => Job[] | Promise<Job[]>): Receive =>
  async (tx, inbound) => {
    const reference = readEventReference(inbound.document);
    const event =
      (await tx.db.corporateEvents.lock({ csd: inbound.actor.party, reference })) ??
      refuseUnknownSubject(`No event has the id ${reference}`);
    for (const job of await jobsOf(inbound, event, tx)) {
      if (job.movement) await checkMovement(tx, event, job.movement);
      const arrival = await tx.db.session.nextArrival();
      const common = {
        id: idOf('JOB', arrival),
        arrival,
        event: event.id,
        messageId: inbound.header.id,
      };
      await tx.db.eventJobs.write([
        { ...common, receivedOn: tx.time.businessDate, cursor: '', status: 'waiting', ...job },
      ]);
    }
    fileUnder(tx, inbound, event.id);
    tx.wake(event.process(), 'csdNotified');
  };

async function checkMovement(
  { db }: Transaction,
  { csd }: CorporateEvent,
  { account, newIsin }: Movement,
): Promise<void> {
  if (!(await db.routes.leadsTo(csd, account)))
    refuseUnknownSubject(`No route through ${csd} leads to an account ${account}`);
  if (newIsin !== null && !(await db.assets.existsBy({ isin: newIsin })))
    refuseUnknownSubject(`${newIsin} is not known. Send this again once the operator has loaded it`);
}

const relay = (inbound: Inbound, endsAs: EventJob['endsAs']): Job[] => [
  { kind: 'relay', draft: keepForRelay(inbound), endsAs },
];

/** What has not begun to be paid, and has no cash, never will. */
const receiveCancellation = receiveJobs(async (inbound, { id: event }, { db }) => {
  await db.eventJobs.update(
    { event, status: 'waiting', kind: In(['advice', 'payout', 'claim']), arrived: IsNull() },
    { status: 'rejected' },
  );
  return relay(inbound, 'cancelled');
});

const receiveAdviceCancellation = receiveJobs(async (inbound, { id: event }, { db }) => {
  const messageId = idAt(bodyOf(inbound.document), 'MvmntPrlimryAdvcId/Id');
  const { affected } = await db.eventJobs.update(
    { event, messageId, kind: 'advice', status: 'waiting' },
    { status: 'rejected' },
  );
  const advice = await db.eventJobs.findOneBy({ event, messageId, kind: 'advice', cursor: '' });
  if (affected || !advice || (await db.eventJobs.existsBy({ reverses: advice.id }))) return [];
  return relay(inbound, null).map((job) => ({ ...job, reverses: advice.id }));
});

const receiveConfirmation = receiveJobs(async ({ document }, event, tx) => {
  const { db, time } = tx;
  if (event.status === 'cancelled') refuseUnknownSubject(`Event ${event.reference} is cancelled`);
  const { recordDate } = withRecordDate(
    Object.assign(event, { paymentDate: event.paymentDate ?? time.businessDate }),
  );
  await db.corporateEvents.update({ id: event.id }, { recordDate });
  const [movement, references] = [readMovementConfirmation(document, event.isin), readMarketClaim(document)];
  if (!references) return [{ kind: 'payout', movement }];
  const claim = await instructionOfClaim(tx, Object.assign(event, { recordDate }), movement, references);
  return [{ kind: 'claim', movement: { ...movement, claim } }];
});

const receiveReversal = receiveJobs(async ({ document }, { id: event }, { db }) => {
  const messageId = readReversed(document);
  const original = await db.eventJobs.findOneBy({ event, messageId, kind: In(['payout', 'claim']) });
  if (!original?.movement) refuseUnknownSubject(`No confirmation has the id ${messageId}`);
  const isRepeated = await db.eventJobs.existsBy({ reverses: original.id });
  return isRepeated
    ? []
    : [{ kind: 'reversal', reverses: original.id, movement: reversalOf(original.movement) }];
});

/** It answers no election: the CSD has carried out the default option for whoever has not chosen. */
export const receiveDefaultAction = receiveJobs((inbound) => relay(inbound, null));

const receiveCash: Receive = async (tx, { header, document }) => {
  const { lines: bookings, badLines } = readCashEntries(document);
  followEntries(tx, header.id, bookings, badLines);
  await tx.db.eventCash.add(bookings, tx.time.businessDate);
  await wakeEventsNamed(tx, unique(bookings.map(({ reference }) => reference)));
};

const FROM_THE_CSD: Record<string, Receive> = {
  'seev.001': receiveNotice(readMeetingNotice),
  'seev.002': receiveCancellation,
  'seev.008': receiveJobs((inbound) => relay(inbound, 'completed')),
  'seev.031': receiveNotice(readActionNotice),
  'seev.032': receiveJobs((inbound) => relay(inbound, saysComplete(inbound.document) ? 'completed' : null)),
  'seev.035': receiveJobs(({ document }) =>
    readAdvice(document).map((movement, index) => ({
      kind: 'advice',
      movement,
      cursor: index > 0 ? `/${index}` : '',
    })),
  ),
  'seev.036': receiveConfirmation,
  'seev.037': receiveReversal,
  'seev.039': receiveCancellation,
  'seev.044': receiveAdviceCancellation,
};

export const EVENT_RECEIVERS: Receiver[] = [
  ...Object.entries(FROM_THE_CSD).map(([family, receive]): Receiver => ({
    family,
    privilege: 'csd:report',
    receive,
  })),
  { family: 'camt.054', privilege: 'clm:report', receive: receiveCash },
];
