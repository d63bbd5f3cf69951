import { z } from 'zod';
import { CLM_BIC } from '../domain/access/parties';
import { Decimal } from '../domain/money';
import { readCreditLineOrder } from '../messages/pools/credit-line-order';
import { writeReceipt, type Receipt } from '../messages/pools/receipt';
import type { Books, Model } from './model';

const behaviourSchema = z.object({ creditLines: z.enum(['confirm', 'hold-decreases', 'refuse']) });
type ClmBooks = Books<z.output<typeof behaviourSchema>>;

/** A main cash account, with the order that is open on it, if any. */
interface CashAccount {
  owner: string;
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
`;

function decide({ behaviour }: ClmBooks, account: CashAccount): Omit<Receipt, 'order'> {
  if (behaviour.creditLines === 'refuse') return { status: 'refused', text: 'Refused by the CLM simulator' };
  const isDecrease = new Decimal(account.order_amount).lt(account.credit_line);
  if (isDecrease && behaviour.creditLines === 'hold-decreases')
    return { status: 'held', text: 'The credit is in use' };
  return { status: 'confirmed' };
}

async function process(books: ClmBooks, account: CashAccount): Promise<void> {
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

/** Keeps each counterparty's credit line. A new order replaces a held one. */
export const CLM: Model<z.output<typeof behaviourSchema>> = {
  name: 'clm',
  bic: CLM_BIC,
  tables: TABLES,
  behaviourSchema,
  defaultBehaviour: { creditLines: 'confirm' },
  async receive(books, { document }) {
    const order = readCreditLineOrder(document);
    const [account] = await books.query<CashAccount>(
      `INSERT INTO cash_account (owner, order_sequence, order_id, order_amount) VALUES ($1, $2, $3, $4)
       ON CONFLICT (owner) DO UPDATE SET order_sequence = $2, order_id = $3, order_amount = $4, order_is_held = false
       WHERE cash_account.order_sequence < $2 RETURNING *`,
      [order.counterparty, order.sequence, order.id, order.amount.toFixed()],
    );
    if (account) await process(books, account);
  },
  async reconsider(books) {
    for (const account of await books.query<CashAccount>('SELECT * FROM cash_account WHERE order_is_held'))
      await process(books, account);
  },
  inspect: async (books) => ({
    accounts: await books.query('SELECT owner, credit_line AS "creditLine" FROM cash_account ORDER BY owner'),
  }),
};
