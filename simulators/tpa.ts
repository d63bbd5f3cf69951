import { z } from 'zod';
import { BIC_PATTERN, ECMS_BIC, toBic11 } from '../domain/access/parties';
import { Decimal } from '../domain/money';
import { readBusinessDay } from '../messages/day/business-day';
import { type Message, newMessageId } from '../messages/gateway/message';
import { type Decrease, readResponse, writeAllegement, writeOutcome } from '../messages/triparty/decrease';
import { type ReportedDeal, type TripartyReport, writeTripartyReport } from '../messages/triparty/report';
import { DATA_CONTROLS, DATA_RECEIVERS, DATA_TABLES, USABLE } from './collateral-data';
import { invoiceSchema, sendInvoices } from './invoices';
import { type Books, type Model, SimulatorRefusal } from './model';

export const TPA_BIC = 'TPAALUL0XXX';

const behaviourSchema = z.object({
  ...DATA_CONTROLS,
  decreases: z
    .enum(['execute', 'cancel', 'hold'])
    .describe('hold says nothing after an approval, until this is changed'),
  stocks: z
    .enum(['complete', 'short', 'twice', 'empty', 'withhold'])
    .describe(
      'short holds a tenth fewer securities than it says they are worth. twice repeats each transaction in the statement, empty lists none, and withhold sends no statement until this is changed',
    ),
});
type TpaBooks = Books<z.output<typeof behaviourSchema>>;

const name = z.string().regex(/^[\x21-\x7e]{1,35}$/);
const adjustmentSchema = invoiceSchema.extend({
  transactions: z
    .array(
      z.strictObject({
        id: name,
        counterparty: z.string().regex(BIC_PATTERN),
        pool: name.optional(),
        amount: z.string().regex(/^\d{1,15}(\.\d\d?)?$/),
      }),
    )
    .describe(
      "The banks' instructions to the agent: each opens a transaction, or gives it a new amount. Zero closes it",
    ),
});

interface Deal {
  id: string;
  counterparty: string;
  pool: string | null;
  amount: string;
  /** The decrease that is under way, and the id under which the ECMS has approved it. */
  allegement: string | null;
  approval: string | null;
  wanted: string;
}

const TABLES = `${DATA_TABLES}
  CREATE TABLE IF NOT EXISTS deal (
    id text PRIMARY KEY, counterparty text NOT NULL, pool text, amount numeric NOT NULL DEFAULT 0, allegement text, wanted numeric
  );
  ALTER TABLE deal ADD IF NOT EXISTS approval text;
  CREATE TABLE IF NOT EXISTS stock_date (date text PRIMARY KEY);
  ALTER TABLE stock_date ADD IF NOT EXISTS is_owed boolean NOT NULL DEFAULT false;
  CREATE TABLE IF NOT EXISTS report_count (date text PRIMARY KEY, reports integer NOT NULL);
`;

/** It covers each amount with the first asset that the bank may use, of which the bank has enough. */
async function allocate(
  books: TpaBooks,
  { id: reference, counterparty, pool, amount }: Deal,
): Promise<ReportedDeal> {
  const exposure = new Decimal(amount);
  const [asset] = await books.query<{ isin: string; unit_value: string }>(`${USABLE} ORDER BY isin LIMIT 1`, [
    counterparty,
  ]);
  if (!asset || exposure.isZero())
    return { reference, counterparty, pool, exposure, held: new Decimal(0), stocks: [] };
  const needed = exposure.div(asset.unit_value).ceil();
  const quantity = books.behaviour.stocks === 'short' ? needed.times('0.9').floor() : needed;
  const held = needed.times(asset.unit_value).toDecimalPlaces(2, Decimal.ROUND_FLOOR);
  return { reference, counterparty, pool, exposure, held, stocks: [{ isin: asset.isin, quantity }] };
}

async function report(books: TpaBooks, kind: TripartyReport['kind'], own: Deal[]): Promise<ReportedDeal[]> {
  const deals: ReportedDeal[] = [];
  for (const deal of own) deals.push(await allocate(books, deal));
  const [counted] = await books.query<{ reports: number }>(
    'INSERT INTO report_count VALUES ($1, 1) ON CONFLICT (date) DO UPDATE SET reports = report_count.reports + 1 RETURNING reports',
    [books.today],
  );
  books.answer((id) =>
    writeTripartyReport(id, books.today, { kind, sequence: counted?.reports ?? null, deals }),
  );
  return deals;
}

async function setAmount(books: TpaBooks, deal: Deal, amount: string): Promise<Deal> {
  await books.query('UPDATE deal SET amount = $2 WHERE id = $1', [deal.id, amount]);
  return { ...deal, amount };
}

async function reportIncreases(books: TpaBooks, deals: Deal[]): Promise<void> {
  if (deals.length === 0) return;
  const uncovered = (await report(books, 'flows', deals)).find(({ held }) => held.isZero());
  if (uncovered)
    throw new SimulatorRefusal(
      `The ECMS has sent no value of an asset that ${uncovered.counterparty} may use`,
    );
}

const decreaseOf = ({ id, counterparty, wanted }: Deal, reference: string): Decrease => ({
  reference,
  deal: id,
  ncb: ECMS_BIC,
  counterparty,
  newAmount: new Decimal(wanted),
});

/** Increases share a report, as long as each is of another transaction. */
async function takeInstructions(books: TpaBooks, changes: object): Promise<void> {
  sendInvoices(books, TPA_BIC, changes);
  const increased: Deal[] = [];
  for (const { id, counterparty, pool = null, amount } of adjustmentSchema.partial().parse(changes)
    .transactions ?? []) {
    if (increased.some((each) => each.id === id)) await reportIncreases(books, increased.splice(0));
    await books.query(
      'INSERT INTO deal (id, counterparty, pool) VALUES ($1, $2, $3) ON CONFLICT DO NOTHING',
      [id, toBic11(counterparty), pool],
    );
    const [deal] = await books.query<Deal>('SELECT * FROM deal WHERE id = $1 AND counterparty = $2', [
      id,
      toBic11(counterparty),
    ]);
    if (deal?.allegement !== null)
      throw new SimulatorRefusal(`Transaction ${id} is another bank's, or waits for the ECMS's answer`);
    if (new Decimal(amount).gt(deal.amount)) {
      increased.push(await setAmount(books, deal, amount));
    } else if (new Decimal(amount).lt(deal.amount)) {
      const allegement = newMessageId();
      await books.query('UPDATE deal SET allegement = $2, wanted = $3 WHERE id = $1', [
        id,
        allegement,
        amount,
      ]);
      books.answer(() => writeAllegement(decreaseOf({ ...deal, wanted: amount }, allegement)));
    }
  }
  await reportIncreases(books, increased);
}

async function finishDecreases(books: TpaBooks): Promise<void> {
  if (books.behaviour.decreases === 'hold') return;
  const isCancelled = books.behaviour.decreases === 'cancel';
  const approved = await books.query<Deal & { allegement: string; approval: string }>(
    'SELECT * FROM deal WHERE approval IS NOT NULL ORDER BY id',
  );
  for (const deal of approved) {
    await books.query('UPDATE deal SET allegement = NULL, approval = NULL WHERE id = $1', [deal.id]);
    books.answer(() => writeOutcome(deal.approval, decreaseOf(deal, deal.allegement), isCancelled));
    if (!isCancelled) await report(books, 'flows', [await setAmount(books, deal, deal.wanted)]);
  }
}

/** A refusal also takes back an approval that has not been acted on. */
async function receiveResponse(books: TpaBooks, { document }: Message): Promise<void> {
  const { id, reference, isApproved } = readResponse(document);
  await books.query('UPDATE deal SET allegement = $2, approval = $3 WHERE allegement = $1', [
    reference,
    ...(isApproved ? [reference, id] : [null, null]),
  ]);
  await finishDecreases(books);
}

/** An agent that has never had a transaction sends none. */
async function sendOwedStocks(books: TpaBooks): Promise<void> {
  const { stocks } = books.behaviour;
  if (stocks === 'withhold') return;
  const owed = await books.query('UPDATE stock_date SET is_owed = false WHERE is_owed RETURNING 1');
  if (owed.length === 0) return;
  const all = await books.query<Deal>('SELECT * FROM deal ORDER BY id');
  const open = all.filter(({ amount }) => stocks !== 'empty' && new Decimal(amount).gt(0));
  if (all.length > 0) await report(books, 'stocks', stocks === 'twice' ? [...open, ...open] : open);
}

/** Once each evening, when the new business date and its values have come. */
async function reportStocks(books: TpaBooks, { document }: Message): Promise<void> {
  const { businessDate, done } = readBusinessDay(document);
  if (done.length !== 1) return;
  await books.query('INSERT INTO stock_date VALUES ($1, true) ON CONFLICT DO NOTHING', [businessDate]);
  await sendOwedStocks(books);
}

export const TPA: Model<z.output<typeof behaviourSchema>> = {
  name: 'tpa',
  bic: TPA_BIC,
  tables: TABLES,
  behaviourSchema,
  defaultBehaviour: { collateralData: 'accept', decreases: 'execute', stocks: 'complete' },
  receivers: { ...DATA_RECEIVERS, 'colr.019': receiveResponse, 'camt.019': reportStocks },
  adjustments: { schema: adjustmentSchema, apply: takeInstructions },
  async reconsider(books) {
    await finishDecreases(books);
    await sendOwedStocks(books);
  },
  inspect: async (books) => ({
    transactions: await books.query(
      'SELECT id, counterparty, round(amount, 2) AS amount FROM deal ORDER BY id',
    ),
  }),
};
