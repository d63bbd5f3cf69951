import { z } from 'zod';
import { BIC_PATTERN, toBic11 } from '../domain/access/parties';
import { Decimal } from '../domain/money';
import { ISIN_PATTERN } from '../domain/securities/asset';
import { newMessageId } from '../messages/gateway/message';
import { writeRelocation } from '../messages/securities/relocation';
import { USABLE } from './collateral-data';
import { SimulatorRefusal, type Books } from './model';

export const CREDIT_TABLE = `
  CREATE TABLE IF NOT EXISTS auto_credit (
    reference text PRIMARY KEY, counterparty text NOT NULL, isin text NOT NULL, quantity numeric NOT NULL, debt numeric NOT NULL
  );`;

export const creditSchema = z.object({
  autoCollateral: z
    .array(
      z.strictObject({
        counterparty: z.string().regex(BIC_PATTERN),
        isin: z.string().regex(ISIN_PATTERN),
        quantity: z.string().regex(/^[1-9]\d{0,14}$/),
      }),
    )
    .describe(
      "Lends against securities at the ECMS's values. It replaces the credit that is open, so an empty list repays it all",
    ),
});

export async function lend(books: Books<unknown>, changes: object): Promise<void> {
  const { autoCollateral } = creditSchema.partial().parse(changes);
  if (!autoCollateral) return;
  await books.query('DELETE FROM auto_credit');
  for (const { counterparty, isin, quantity } of autoCollateral) {
    const lent = await books.query(
      `INSERT INTO auto_credit SELECT $4, $1, isin, $3::numeric, trunc($3::numeric * unit_value, 2) FROM (${USABLE}) AS usable WHERE isin = $2 RETURNING 1`,
      [toBic11(counterparty), isin, quantity, `AUTO-${newMessageId().slice(0, 12)}`],
    );
    if (lent.length === 0)
      throw new SimulatorRefusal(
        `By the data that the ECMS has sent to T2S, ${counterparty} cannot use ${isin}`,
      );
  }
}

export async function relocateUnpaidCredit(books: Books<unknown>): Promise<void> {
  type Credit = Record<'reference' | 'counterparty' | 'isin' | 'quantity' | 'debt', string>;
  for (const credit of await books.query<Credit>('DELETE FROM auto_credit RETURNING *'))
    books.answer((id) =>
      writeRelocation(id, {
        ...credit,
        quantity: new Decimal(credit.quantity),
        debt: new Decimal(credit.debt),
      }),
    );
}
