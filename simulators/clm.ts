import { z } from 'zod';
import { BIC_PATTERN, CLM_BIC, toBic11 } from '../domain/access/parties';
import { required } from '../domain/collections';
import { IsoDate } from '../domain/dates';
import { Decimal } from '../domain/money';
import type { Reason } from '../domain/rules';
import { writeLineStatement } from '../messages/back-office/statements';
import { readContingencyBalance, writeContingencyBalance } from '../messages/credit/contingency';
import { ForeignRepayment, writeForeignRepayment } from '../messages/credit/foreign-repayment';
import { readPaymentOrder } from '../messages/credit/payment-order';
import { DATE_PASSED, writePaymentAnswer } from '../messages/credit/payment-status';
import { writeOverdraft } from '../messages/credit/request';
import { readBusinessDay } from '../messages/day/business-day';
import type { Message } from '../messages/gateway/message';
import { readCreditLineOrder } from '../messages/pools/credit-line-order';
import { openProprietary } from '../messages/pools/proprietary';
import { type Receipt, writeReceipt } from '../messages/pools/receipt';
import type { Books, Model } from './model';

const OPENING_BALANCE = 1_000_000_000;

const behaviourSchema = z.object({
  creditLines: z.enum(['confirm', 'hold-decreases', 'refuse']),
  payments: z.enum(['settle', 'reject']),
  foreignRepayments: z
    .enum(['confirm', 'withhold'])
    .describe('Whether foreign-currency credit is reported as repaid on its date'),
});
type ClmBooks = Books<z.output<typeof behaviourSchema>>;

/** What a real CLM and the NCB's correspondents know by themselves, and not from the ECMS's messages. */
export interface CashWorld {
  today(): Promise<IsoDate>;
  foreignCreditDue(): Promise<ForeignRepayment[]>;
}

const bics = z.array(z.string().regex(BIC_PATTERN));

const adjustmentSchema = z.object({
  lines: z
    .record(z.string().regex(BIC_PATTERN), z.string().regex(/^\d{1,18}(\.\d\d?)?$/))
    .describe('Sets credit lines by BIC, without telling the ECMS'),
  balances: z
    .record(z.string().regex(BIC_PATTERN), z.string().regex(/^-?\d{1,18}(\.\d\d?)?$/))
    .describe(
      "Sets cash balances by BIC, as the banks' other payments would. Below zero, a bank uses its credit line",
    ),
  emptyAccounts: bics.describe("Sets these banks' cash balances to zero"),
  useUpCredit: bics.describe('Overdraws these banks by their whole credit lines'),
});

/** A main cash account, with the credit line order that is open on it, if any. */
interface CashAccount {
  owner: string;
  balance: string;
  credit_line: string;
  order_id: string;
  order_amount: string;
  order_is_held: boolean;
}

const TABLES = `
  CREATE TABLE IF NOT EXISTS cash_account (
    owner text PRIMARY KEY, credit_line numeric(40, 2) NOT NULL DEFAULT 0,
    order_sequence integer NOT NULL DEFAULT 0, order_id text, order_amount numeric(40, 2),
    order_is_held boolean NOT NULL DEFAULT false
  );
  ALTER TABLE cash_account ADD IF NOT EXISTS balance numeric(40, 2) NOT NULL DEFAULT ${OPENING_BALANCE};
  CREATE TABLE IF NOT EXISTS payment (
    id text PRIMARY KEY, owner text NOT NULL, amount numeric(40, 2) NOT NULL, settled boolean NOT NULL
  );
  CREATE TABLE IF NOT EXISTS foreign_repayment (owner text, operation text, date text, PRIMARY KEY (owner, operation, date));
`;

function decide({ behaviour }: ClmBooks, account: CashAccount): Omit<Receipt, 'order'> {
  if (behaviour.creditLines === 'refuse') return { status: 'refused', text: 'Refused by the CLM simulator' };
  const line = new Decimal(account.order_amount);
  const isInUse = behaviour.creditLines === 'hold-decreases' || line.plus(account.balance).lt(0);
  return line.lt(account.credit_line) && isInUse
    ? { status: 'held', text: 'The credit is in use' }
    : { status: 'confirmed' };
}

async function processOrder(books: ClmBooks, account: CashAccount): Promise<void> {
  const receipt = decide(books, account);
  if (receipt.status === 'held' && account.order_is_held) return;
  const line = receipt.status === 'confirmed' ? account.order_amount : account.credit_line;
  await books.query('UPDATE cash_account SET credit_line = $2, order_is_held = $3 WHERE owner = $1', [
    account.owner,
    line,
    receipt.status === 'held',
  ]);
  books.answer((id) => writeReceipt(id, { order: account.order_id, ...receipt }));
}

async function reconsider(books: ClmBooks): Promise<void> {
  for (const account of await books.query<CashAccount>('SELECT * FROM cash_account WHERE order_is_held'))
    await processOrder(books, account);
}

/** A new order replaces a held one. */
async function receiveOrder(books: ClmBooks, { document }: Message): Promise<void> {
  const order = readCreditLineOrder(document);
  const [account] = await books.query<CashAccount>(
    `INSERT INTO cash_account (owner, order_sequence, order_id, order_amount) VALUES ($1, $2, $3, $4)
     ON CONFLICT (owner) DO UPDATE SET order_sequence = $2, order_id = $3, order_amount = $4, order_is_held = false
     WHERE cash_account.order_sequence < $2 RETURNING *`,
    [order.counterparty, order.sequence, order.id, order.amount.toFixed()],
  );
  if (account) await processOrder(books, account);
}

/** What a bank has borrowed in the contingency system is on its cash account once CLM is back. */
async function receiveOrderOrBalance(books: ClmBooks, message: Message): Promise<void> {
  const { body } = openProprietary(message.document);
  if (body.name !== 'CntngcyBal') return receiveOrder(books, message);
  const balance = readContingencyBalance(body);
  await books.query(
    `INSERT INTO cash_account (owner, balance) VALUES ($1, ${OPENING_BALANCE} + $2::numeric) ON CONFLICT (owner) DO UPDATE SET balance = cash_account.balance + $2`,
    [balance.counterparty, balance.amount.toFixed()],
  );
  books.answer((id) => writeContingencyBalance(id, balance));
}

function objectionTo({ behaviour }: ClmBooks, fundsAfter: Decimal, isLate: boolean): Reason | undefined {
  if (isLate) return { code: DATE_PASSED, text: 'The settlement date has passed' };
  if (behaviour.payments === 'reject') return { code: 'NARR', text: 'Rejected by the CLM simulator' };
  return fundsAfter.lt(0)
    ? { code: 'AM04', text: 'The balance and the new credit line do not suffice' }
    : undefined;
}

/** Cash and credit line change together or not at all, and either way the payment replaces a held order. */
async function receivePayment(books: ClmBooks, { header, document }: Message, today: IsoDate): Promise<void> {
  const { id, counterparty: owner, amount, line, date } = readPaymentOrder(document);
  const [opened] = await books.query<CashAccount>(
    `INSERT INTO cash_account (owner) VALUES ($1)
     ON CONFLICT (owner) DO UPDATE SET order_is_held = cash_account.order_is_held AND $2 RETURNING *`,
    [owner, line === undefined],
  );
  const account = required(opened, 'The cash account');
  const [balance, creditLine] = [
    amount.plus(account.balance),
    line?.amount ?? new Decimal(account.credit_line),
  ];
  const objection = objectionTo(books, balance.plus(creditLine), date < today);

  await books.query('INSERT INTO payment VALUES ($1, $2, $3, $4)', [id, owner, amount.toFixed(), !objection]);
  if (!objection) {
    await books.query('UPDATE cash_account SET balance = $2, credit_line = $3 WHERE owner = $1', [
      owner,
      balance.toFixed(),
      creditLine.toFixed(),
    ]);
  }
  const [status, reasons] = [
    objection ? ('rejected' as const) : ('settled' as const),
    objection ? [objection] : [],
  ];
  books.answer((own) => writePaymentAnswer(own, header.createdAt, { payment: id, status, reasons }));
  await reconsider(books);
}

async function closeTheDay(books: ClmBooks, { document }: Message): Promise<void> {
  const { businessDate, isClosing } = readBusinessDay(document);
  if (!isClosing) return;
  const lines = await books.query<CashAccount>(
    'SELECT * FROM cash_account WHERE credit_line > 0 ORDER BY owner',
  );
  books.answer((id) =>
    writeLineStatement(
      id,
      lines.map(({ owner, credit_line }) => ({ counterparty: owner, amount: new Decimal(credit_line) })),
    ),
  );
  for (const { owner, balance } of await books.query<CashAccount>(
    'SELECT * FROM cash_account WHERE balance < 0 ORDER BY owner',
  )) {
    books.answer((id) =>
      writeOverdraft(id, { counterparty: owner, businessDate, amount: new Decimal(balance).abs() }),
    );
  }
}

/** Once a day, until the ECMS has taken it off its books. */
async function reportForeignRepayments(books: ClmBooks, world: CashWorld): Promise<void> {
  if (books.behaviour.foreignRepayments === 'withhold') return;
  for (const repayment of await world.foreignCreditDue()) {
    const noted = await books.query(
      'INSERT INTO foreign_repayment VALUES ($1, $2, $3) ON CONFLICT DO NOTHING RETURNING 1',
      [repayment.counterparty, repayment.operation, await world.today()],
    );
    if (noted.length > 0) books.answer((id) => writeForeignRepayment(id, repayment));
  }
}

async function adjust(books: ClmBooks, changes: object): Promise<void> {
  const {
    lines = {},
    balances = {},
    emptyAccounts = [],
    useUpCredit = [],
  } = adjustmentSchema.partial().parse(changes);
  for (const [owner, line] of Object.entries(lines))
    await books.query('UPDATE cash_account SET credit_line = $2 WHERE owner = $1', [toBic11(owner), line]);
  const emptied = [...emptyAccounts, ...useUpCredit].map((owner) => [owner, '0'] as const);
  for (const [owner, balance] of [...Object.entries(balances), ...emptied])
    await books.query(
      'INSERT INTO cash_account (owner, balance) VALUES ($1, $2) ON CONFLICT (owner) DO UPDATE SET balance = $2',
      [toBic11(owner), balance],
    );
  await books.query('UPDATE cash_account SET balance = -credit_line WHERE owner = ANY($1)', [
    useUpCredit.map(toBic11),
  ]);
}

/** Keeps each counterparty's main cash account and credit line. */
export function clmModel(world: CashWorld): Model<z.output<typeof behaviourSchema>> {
  const pay = async (books: ClmBooks, message: Message): Promise<void> =>
    receivePayment(books, message, await world.today());
  return {
    name: 'clm',
    bic: CLM_BIC,
    tables: TABLES,
    behaviourSchema,
    defaultBehaviour: { creditLines: 'confirm', payments: 'settle', foreignRepayments: 'confirm' },
    receivers: {
      'camt.998': receiveOrderOrBalance,
      'pacs.009': pay,
      'pacs.010': pay,
      async 'camt.019'(books, message) {
        await closeTheDay(books, message);
        await reportForeignRepayments(books, world);
      },
    },
    async reconsider(books) {
      await reconsider(books);
      await reportForeignRepayments(books, world);
    },
    adjustments: { schema: adjustmentSchema, apply: adjust },
    inspect: async (books) => ({
      accounts: await books.query(
        'SELECT owner, balance, credit_line AS "creditLine" FROM cash_account ORDER BY owner',
      ),
    }),
  };
}

/** One that knows no calendar, and no credit in foreign currency. */
export const CLM = clmModel({
  today: () => Promise.resolve(''),
  foreignCreditDue: () => Promise.resolve([]),
});
