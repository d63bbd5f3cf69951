// The messages that have gone between the ECMS and the others.
import type { ClientBase } from 'pg';
import { required } from '../../domain/collections';
import type { IsoDate } from '../../domain/dates';
import { type Decimal, ZERO } from '../../domain/money';
import { readInvoice } from '../../messages/back-office/invoice';
import { readElection } from '../../messages/corporate-actions/elections';
import { readContingencyBalance } from '../../messages/credit/contingency';
import { type ForeignRepayment, readForeignRepayment } from '../../messages/credit/foreign-repayment';
import { readPaymentOrder } from '../../messages/credit/payment-order';
import { readBusinessDay } from '../../messages/day/business-day';
import { type Message, reopenMessage } from '../../messages/gateway/message';
import { familyOf } from '../../messages/gateway/profiles';
import { readCreditLineOrder } from '../../messages/pools/credit-line-order';
import { openProprietary } from '../../messages/pools/proprietary';
import { readCancellationRequest } from '../../messages/securities/cancellation-request';
import { readConfirmation } from '../../messages/securities/confirmation';
import { readInstruction } from '../../messages/securities/instruction';
import { readRelocation, type Relocation } from '../../messages/securities/relocation';
import { readResponse } from '../../messages/triparty/decrease';
import { SIMULATORS } from '../../scenarios/format';
import { textsAt } from '../../scenarios/messages';
import { OUTSIDERS } from '../../scenarios/stage';
import { type Books, type SimulatorName, stateOf } from './books';

/** `owner` is a BIC, or the id of an instruction, an election or a triparty transaction. */
type Content = { owner: string } & (
  | { kind: 'cash'; id: string; amount: Decimal; line: Decimal | undefined }
  | { kind: 'delivery'; isin: string; quantity: Decimal }
  | { kind: 'election'; event: string; quantity: Decimal }
  | { kind: 'decrease' | 'question' | 'end-of-day' }
);

/** What the ECMS has sent to a simulator, and is owed an answer to. A credit line is `cash` without an amount. */
export type Order = Content & { to: SimulatorName; type: string; sequence: number; sentAt: Date };

export type News =
  | { kind: 'settlement'; instruction: string; quantity: Decimal; date: IsoDate }
  | ({ kind: 'relocation' } & Relocation)
  | ({ kind: 'dollars-back' } & ForeignRepayment)
  | { kind: 'invoice'; counterparty: string; amount: Decimal };

export const isUnread = (books: Books, { to, sequence }: Order): boolean =>
  sequence > stateOf(books, to).collected;

function readOrder(to: SimulatorName, { header, document }: Message, xml: string): Content | undefined {
  switch (`${to} ${familyOf(header.type)}`) {
    case 'clm camt.998': {
      // The stories lend in contingency against the contingency pool, whose orders have no line.
      const { body } = openProprietary(document);
      if (body.name === 'CntngcyBal') {
        const { loan: id, counterparty: owner, amount } = readContingencyBalance(body);
        return { kind: 'cash', id, owner, amount, line: undefined };
      }
      const { id, counterparty: owner, amount: line } = readCreditLineOrder(document);
      return { kind: 'cash', id, owner, amount: ZERO, line };
    }
    case 'clm pacs.009':
    case 'clm pacs.010': {
      const { id, counterparty: owner, amount, line } = readPaymentOrder(document);
      return { kind: 'cash', id, owner, amount, line: line?.amount };
    }
    case 't2s sese.023': {
      const { reference: owner, direction, isin, quantity } = readInstruction(document);
      return direction === 'deliver' && isin && quantity
        ? { kind: 'delivery', owner, isin, quantity }
        : { kind: 'question', owner };
    }
    case 't2s sese.020':
      return { kind: 'question', owner: readCancellationRequest(document).reference ?? '' };
    case 'csd seev.033': {
      const { event, quantity } = readElection(document);
      return {
        kind: 'election',
        owner: header.id,
        event,
        quantity: required(quantity, 'The elected quantity'),
      };
    }
    case 'tpa colr.019': {
      const [owner = ''] = textsAt(xml, 'TrptyAgtSvcPrvdrCollTxId');
      return readResponse(document).isApproved ? { kind: 'decrease', owner } : undefined;
    }
    case 'clm camt.019':
    case 't2s camt.019':
      return readBusinessDay(document).isClosing ? { kind: 'end-of-day', owner: '' } : undefined;
    default:
      return undefined;
  }
}

function readNews({ header, document }: Message): News | undefined {
  if (familyOf(header.type) === 'sese.025') {
    const { reference: instruction, quantity, settledOn } = readConfirmation(document);
    return {
      kind: 'settlement',
      instruction,
      quantity: required(quantity, 'The quantity'),
      date: required(settledOn, 'The date'),
    };
  }
  if (familyOf(header.type) === 'camt.077') {
    const { invoicee: counterparty, forHoldings, forTransactions } = readInvoice(document);
    return { kind: 'invoice', counterparty, amount: forHoldings.plus(forTransactions) };
  }
  const { body } = openProprietary(document);
  if (body.name === 'Rlctn') return { kind: 'relocation', ...readRelocation(body) };
  return body.name === 'FrgnCcyRpmt' ? { kind: 'dollars-back', ...readForeignRepayment(body) } : undefined;
}

/** Keeps a copy of what T2S and CLM write, even while they are down, and of the invoices that the banks get. */
export const TAPS = `
  CREATE TABLE public.explorer_news (id bigint GENERATED ALWAYS AS IDENTITY, xml text NOT NULL);
  CREATE FUNCTION public.keep_news() RETURNS trigger LANGUAGE plpgsql
    AS 'BEGIN INSERT INTO public.explorer_news (xml) VALUES (NEW.xml); RETURN NULL; END';
  ${[
    ['simulator_t2s.outbox', '>sese.025|<Rlctn'],
    ['simulator_clm.outbox', '<FrgnCcyRpmt'],
    ['outbound_message', '>camt.077'],
  ]
    .map(
      ([table = '', pattern = '']) =>
        `CREATE TRIGGER tap AFTER INSERT ON ${table} FOR EACH ROW WHEN (NEW.xml ~ '${pattern}') EXECUTE FUNCTION public.keep_news();`,
    )
    .join('\n')}`;

const SENT = `
  SELECT name AS to, sequence::int, created_at AS "sentAt", type, xml
  FROM unnest($1::text[], $2::text[], $3::int[]) AS seen (name, recipient, last) JOIN outbound_message USING (recipient)
  WHERE sequence > last AND type NOT LIKE 'reda%' ORDER BY name, sequence`;

/** Gives each message once. */
export class Post {
  private readonly last = new Map<SimulatorName, number>();
  private readonly counts = new Map<string, number>();

  constructor(private readonly database: ClientBase) {}

  /** How many messages of a type have gone to a simulator. */
  countOf({ to, type }: Pick<Order, 'to' | 'type'>): number {
    return this.counts.get(`${to} ${type}`) ?? 0;
  }

  async orders(): Promise<Order[]> {
    const values = [
      SIMULATORS,
      SIMULATORS.map((name) => OUTSIDERS[name]),
      SIMULATORS.map((name) => this.last.get(name) ?? 0),
    ];
    type Row = Omit<Order, keyof Content> & { xml: string };
    const { rows } = await this.database.query<Row>({ name: 'sent', text: SENT, values });
    return rows.flatMap(({ xml, ...row }) => {
      const envelope = { ...row, type: familyOf(row.type) };
      this.last.set(row.to, row.sequence);
      this.counts.set(`${row.to} ${envelope.type}`, this.countOf(envelope) + 1);
      const content = readOrder(row.to, reopenMessage(xml), xml);
      return content ? [{ ...envelope, ...content }] : [];
    });
  }

  async news(): Promise<News[]> {
    const sql = 'WITH taken AS (DELETE FROM explorer_news RETURNING *) SELECT xml FROM taken ORDER BY id';
    const { rows } = await this.database.query<{ xml: string }>(sql);
    return rows.flatMap(({ xml }) => readNews(reopenMessage(xml)) ?? []);
  }
}
