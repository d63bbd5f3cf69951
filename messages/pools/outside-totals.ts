import type { Decimal } from '../../domain/money';
import { bic, type Column, money, text } from '../tables/columns';
import { defineLayout } from '../tables/table';

const euro = (name: string): Column<Decimal> => money(name, { minimum: 0 });

export const EXTERNAL_COLLATERAL = defineLayout({
  columns: { pool: text('pool', 35), type: text('type', 35), amount: euro('amount') },
  key: ({ pool, type }) => [pool, type.toLowerCase()],
});

export const EMERGENCY_LIQUIDITY = defineLayout({
  columns: { counterparty: bic('counterparty'), credit: euro('credit'), collateral: euro('collateral') },
  key: ({ counterparty }) => [counterparty],
});
