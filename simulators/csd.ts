import { z } from 'zod';
import type { IsoDate } from '../domain/dates';
import type { Decimal } from '../domain/money';
import type { Asset } from '../domain/securities/asset';
import { readElection, readElectionId, readMeeting, readVote } from '../messages/corporate-actions/elections';
import { writeAdviceCancellation, writeEventCancellation } from '../messages/corporate-actions/endings';
import { readEventReference, writeNotice } from '../messages/corporate-actions/notices';
import { writeAnswer } from '../messages/corporate-actions/statuses';
import { bodyOf } from '../messages/fields';
import type { Message } from '../messages/gateway/message';
import { CLAIM_TABLE, payMarketClaims } from './csd-claims';
import { advise, behaviourSchema, type CertifiedHoldings, type CsdBooks, pay, reverse } from './csd-payments';
import { billPenalties, type MarketsOn, PENALTY_TABLES, reportPenalties } from './csd-penalties';
import {
  CSD_BIC,
  type CsdEvent,
  dueEventsOf,
  eventSchema,
  name,
  paymentOf,
  recordDateOf,
  termsOf,
} from './csd-terms';
import { invoiceSchema, sendInvoices } from './invoices';
import { type Model, SimulatorRefusal } from './model';

/** What a real CSD knows from the issuers and the calendar, and never from the ECMS's messages. */
export interface Issuers {
  today(): Promise<IsoDate>;
  termsOf(isins: string[]): Promise<{ asset: Asset; poolFactor: Decimal }[]>;
  /** Without these it charges no penalties, and knows no holder's rate of tax. */
  marketsOn?: MarketsOn;
  certifiedOn?: CertifiedHoldings;
}

interface Stored {
  terms: CsdEvent;
  status: 'announced' | 'advised' | 'paid' | 'cancelled';
  advices: string[];
}

export const CSD_TABLES = `
  CREATE TABLE IF NOT EXISTS event (id text PRIMARY KEY, terms jsonb NOT NULL, status text NOT NULL, advices text[] NOT NULL DEFAULT '{}');
  CREATE TABLE IF NOT EXISTS election (id text PRIMARY KEY, event text NOT NULL, account text NOT NULL, option text NOT NULL, quantity numeric NOT NULL);
  CREATE TABLE IF NOT EXISTS payout (id text PRIMARY KEY, event text NOT NULL, movement jsonb NOT NULL);
  ALTER TABLE event ADD IF NOT EXISTS record_date text, ADD IF NOT EXISTS is_reversed boolean NOT NULL DEFAULT false;
  ${CLAIM_TABLE} ${PENALTY_TABLES}
`;

const adjustmentSchema = invoiceSchema.extend({
  events: z.array(eventSchema).describe('Announces these'),
  billPenalties: z.boolean().describe("Sends the month's report of penalties now, for the days so far"),
  cancel: z.array(name).describe('Withdraws these events'),
  reverse: z.array(name).describe('Reverses what it has paid for these events'),
});

const find = async (books: CsdBooks, id: string): Promise<Stored | undefined> =>
  (await books.query<Stored>('SELECT * FROM event WHERE id = $1', [id]))[0];
const isOpen = ({ status }: Stored): boolean => status === 'announced' || status === 'advised';

function withdrawAdvices(books: CsdBooks, { terms, advices }: Stored): void {
  for (const advice of advices) books.answer(() => writeAdviceCancellation(termsOf(terms), advice));
}

async function announce(books: CsdBooks, event: CsdEvent, known?: Stored): Promise<void> {
  if (known) withdrawAdvices(books, known);
  await books.query(
    "INSERT INTO event VALUES ($1, $2, 'announced') ON CONFLICT (id) DO UPDATE SET (terms, status, advices) = ($2, 'announced', '{}')",
    [event.id, event],
  );
  const text = `${event.cashPercent}% of the nominal is paid in ${paymentOf(event).currency}, and ${event.redeemedPercent}% is taken`;
  books.answer(() => writeNotice(termsOf(event), !known, text));
}

async function adjust(books: CsdBooks, changes: object, today: IsoDate): Promise<void> {
  const {
    events = [],
    cancel = [],
    reverse: reversed = [],
    billPenalties: bills,
  } = adjustmentSchema.partial().parse(changes);
  sendInvoices(books, CSD_BIC, changes);
  if (bills) await billPenalties(books, today);
  for (const event of events) {
    const known = await find(books, event.id);
    if (known && (!isOpen(known) || known.terms.isin !== event.isin))
      throw new SimulatorRefusal(`Event ${event.id} has ended, or is about another security`);
    await announce(books, event, known);
  }
  for (const id of cancel) {
    const known = await find(books, id);
    if (!known || !isOpen(known)) throw new SimulatorRefusal(`There is no open event ${id}`);
    withdrawAdvices(books, known);
    await books.query("UPDATE event SET status = 'cancelled' WHERE id = $1", [id]);
    books.answer(() => writeEventCancellation(termsOf(known.terms)));
  }
  for (const id of reversed) {
    const known = await find(books, id);
    if (known?.status !== 'paid') throw new SimulatorRefusal(`There is no paid event ${id}`);
    await reverse(books, known.terms, today);
  }
}

/** After the record date it advises, and on the payment date it pays. */
async function takeUpDueEvents(
  books: CsdBooks,
  { certifiedOn = () => Promise.resolve([]) }: Issuers,
  today: IsoDate,
): Promise<void> {
  for (const { terms, status } of await books.query<Stored>(
    "SELECT * FROM event WHERE status IN ('announced', 'advised') ORDER BY id",
  )) {
    if (recordDateOf(terms) >= today) continue;
    if (status === 'announced' && terms.type !== 'BMET')
      await books.query("UPDATE event SET status = 'advised', advices = $2 WHERE id = $1", [
        terms.id,
        await advise(books, terms, today, certifiedOn),
      ]);
    if (terms.paymentDate > today) continue;
    await pay(books, terms, today, certifiedOn);
    await books.query("UPDATE event SET status = 'paid', record_date = $2 WHERE id = $1", [
      terms.id,
      recordDateOf(terms),
    ]);
  }
  await payMarketClaims(books, today);
}

async function announceWhatFallsDue(books: CsdBooks, issuers: Issuers, today: IsoDate): Promise<void> {
  const held = await books.query<{ isin: string }>(
    'SELECT DISTINCT isin FROM simulator_t2s.holding WHERE quantity > 0',
  );
  for (const { asset, poolFactor } of await issuers.termsOf(held.map(({ isin }) => isin)))
    for (const event of dueEventsOf(asset, poolFactor, today))
      if (!(await find(books, event.id))) await announce(books, event);
}

async function answer(
  books: CsdBooks,
  { header, document }: Message,
  to: 'election' | 'cancellation',
  accept: () => Promise<unknown>,
): Promise<void> {
  const reference = readEventReference(document);
  const event = await find(books, reference);
  const isAccepted = event !== undefined && books.behaviour.elections === 'accept' && isOpen(event);
  if (isAccepted) await accept();
  const reason = event
    ? { code: 'OTHR', text: 'Rejected by the CSD simulator' }
    : { code: 'EVNM', text: 'The CSD simulator has not announced this event' };
  const meeting = readMeeting(bodyOf(document));
  const unknown = {
    reference,
    kind: meeting ? 'meeting' : 'action',
    type: 'OTHR',
    isin: '',
    participation: 'VOLU',
    paymentDate: null,
    ...meeting,
  } as const;
  books.answer(() =>
    writeAnswer(event ? termsOf(event.terms) : unknown, {
      to,
      id: header.id,
      isAccepted,
      reasons: isAccepted ? [] : [reason],
    }),
  );
}

const receiveElection =
  (read: typeof readElection) =>
  (books: CsdBooks, message: Message): Promise<void> => {
    const { event, account, option, quantity } = read(message.document);
    return answer(books, message, 'election', () =>
      books.query('INSERT INTO election VALUES ($1, $2, $3, $4, $5)', [
        message.header.id,
        event,
        account,
        option,
        quantity?.toFixed(),
      ]),
    );
  };

const receiveCancellation = (books: CsdBooks, message: Message): Promise<void> =>
  answer(books, message, 'cancellation', () =>
    books.query('DELETE FROM election WHERE id = $1', [readElectionId(message.document)]),
  );

/** Announces and pays the coupons and redemptions of what T2S holds, and any other event on request. */
export function csdModel(issuers: Issuers): Model<z.output<typeof behaviourSchema>> {
  return {
    name: 'csd',
    bic: CSD_BIC,
    tables: CSD_TABLES,
    behaviourSchema,
    defaultBehaviour: { cash: 'exact', elections: 'accept', tax: 'certified', penalties: 'charge' },
    receivers: {
      'seev.033': receiveElection(readElection),
      'seev.004': receiveElection(readVote),
      'seev.040': receiveCancellation,
      'seev.005': receiveCancellation,
      async 'camt.019'(books) {
        const today = await issuers.today();
        await announceWhatFallsDue(books, issuers, today);
        await takeUpDueEvents(books, issuers, today);
        if (issuers.marketsOn) await reportPenalties(books, issuers.marketsOn, today);
      },
    },
    adjustments: {
      schema: adjustmentSchema,
      apply: async (books, changes) => adjust(books, changes, await issuers.today()),
    },
    reconsider: async (books) => takeUpDueEvents(books, issuers, await issuers.today()),
    inspect: async (books) => ({
      events: await books.query('SELECT id, status FROM event ORDER BY id'),
      penalties: await books.query(
        'SELECT instruction, date, round(amount, 2) AS amount, is_billed AS "isBilled" FROM penalty ORDER BY id DESC LIMIT 1000',
      ),
    }),
  };
}
