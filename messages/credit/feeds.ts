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

const HIGHEST_USUAL_RATE = 10;

const rate = (name: string): Column<Decimal> => decimal(name, { minimum: -100, maximum: 100, percent: true });

export const KEY_RATES = defineLayout({
  columns: {
    effectiveDate: date('effective_date'),
    depositFacility: mayBeEmpty(rate('deposit_facility')),
    mro: mayBeEmpty(rate('mro')),
    marginalLending: mayBeEmpty(rate('marginal_lending')),
  },
  key: (change) => [change.effectiveDate],
  doubt({ depositFacility, mro, marginalLending }) {
    const rates = [depositFacility, mro, marginalLending].filter((each) => each !== null);
    if (rates.some((each, index) => rates[index + 1]?.lt(each)))
      return 'the deposit facility is as a rule the lowest rate, and marginal lending the highest';
    if (rates.some((each) => each.abs().gt(HIGHEST_USUAL_RATE)))
      return `a rate is beyond ${HIGHEST_USUAL_RATE}%`;
    return (
      rates.some((each) => each.decimalPlaces() > 3) && 'a rate looks like a fraction. Write 2.15 for 2.15%'
    );
  },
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
