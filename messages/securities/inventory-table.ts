import { decimal, isin, nominal, optional } from '../tables/columns';
import { defineLayout } from '../tables/table';

/** What a bank could pledge, and what pledging costs it. */
export const INVENTORY_TABLE = defineLayout({
  columns: {
    isin: isin('isin'),
    outside: optional(nominal('outside', { minimum: 0 })),
    costBasisPoints: decimal(['cost_basis_points', 'cost_bp'], { minimum: 0, maximum: 10_000 }),
  },
  key: (line) => [line.isin],
});
