import { OPEN_MARKET_TYPES } from '../../domain/credit/operations';
import type { Decimal } from '../../domain/money';
import {
  bic,
  code,
  type Column,
  date,
  decimal,
  identifier,
  mapped,
  mayBeEmpty,
  money,
  optional,
  text,
} from '../tables/columns';
import { defineLayout } from '../tables/table';

const rate = (name: string): Column<Decimal> => decimal(name, { minimum: -100, maximum: 100, percent: true });

export const KEY_RATES = defineLayout({
  columns: {
    effectiveDate: date('effective_date'),
    depositFacility: mayBeEmpty(rate('deposit_facility')),
    mro: mayBeEmpty(rate('mro')),
    marginalLending: mayBeEmpty(rate('marginal_lending')),
  },
  key: (change) => [change.effectiveDate],
});

export const ALLOTMENTS = defineLayout({
  columns: {
    reference: text('operation', 35),
    type: mapped('type', {
      ...Object.fromEntries(OPEN_MARKET_TYPES.map((type) => [type, type])),
      FTO: 'fine-tuning',
      FTD: 'fixed-term-deposit',
    }),
    counterparty: bic('counterparty'),
    allotted: money('amount', { above: 0, maximum: 1e15 }),
    rate: mayBeEmpty(rate('rate')),
    settlementDate: date('settlement_date'),
    maturityDate: date('maturity_date'),
    spread: optional(rate('spread')),
    currency: optional(code('currency', /^[A-Z]{3}$/, 'a currency code')),
    exchangeRate: optional(decimal('exchange_rate', { above: 0, maximum: 999 })),
    pool: optional(identifier('pool')),
  },
  key: (allotment) => [allotment.counterparty, allotment.reference],
  currency: (allotment) => allotment.currency,
});
