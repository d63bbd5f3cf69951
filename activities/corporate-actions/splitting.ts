import type { Movement } from '../../domain/corporate-actions/event';
import { shareTax } from '../../domain/corporate-actions/tax';
import { decimalsOf } from '../../domain/currencies';
import { Decimal, inEuros, sum, ZERO } from '../../domain/money';
import { countryOfIssuer } from '../../domain/securities/asset';
import { split } from '../../domain/split';
import type { Share } from '../../entities/corporate-actions/entitlement-repository';
import { CorporateEvent } from '../../entities/corporate-actions/event';
import { Transaction } from '../ledger/transaction';
import type { Part } from './corrections';
// How a movement on an omnibus account becomes one part for each holder.

export interface Split {
  parts: Part[];
  /** Why the tax needs the NCB's word. */
  doubts: string[];
}

/** By account, the rates that are recorded for the issuer's country. */
export async function taxRatesFor(
  { db }: Transaction,
  { isin }: CorporateEvent,
  { tax }: Movement,
  shares: Share[],
): Promise<Map<string, Decimal>> {
  if (tax === undefined) return new Map();
  const country = countryOfIssuer((await db.assets.firstWhere({ isin })) ?? { isin });
  const rates = await db.taxRates.listWhere({ country, account: shares.map(({ account }) => account) });
  return new Map(rates.map(({ account, percent }) => [account, percent]));
}

/** Gross, tax and charges each add up to the CSD's, and so the net amounts add up to `net`. */
export function splitBy(
  shares: Share[],
  movement: Movement,
  net: Decimal,
  kind: Part['kind'],
  rates = new Map<string, Decimal>(),
): Split {
  const weights = shares.map(({ balance }) => balance);
  const decimals = decimalsOf(movement.currency);
  const [withheld, deducted] = [new Decimal(movement.tax ?? 0), new Decimal(movement.charges ?? 0)];
  const gross = split(net.plus(withheld).plus(deducted), weights, decimals);
  const charges = split(deducted, weights, decimals);
  const given = split(new Decimal(movement.given), weights, 2);
  const received = split(new Decimal(movement.received), weights, 2);
  const holders = shares.map(({ account }, index) => ({
    gross: gross[index] ?? ZERO,
    percent: rates.get(account) ?? null,
  }));
  const { taxes, atOddsWith } = shareTax(withheld, holders, decimals);
  const parts = shares.map(({ account, pool, balance }, index) => {
    const own = (all: Decimal[]): Decimal => all[index] ?? ZERO;
    return {
      ...{ account, pool, balance, kind, kept: ZERO, payment: null, tax: own(taxes), charges: own(charges) },
      ...{
        cash: own(gross).minus(own(taxes)).minus(own(charges)),
        given: own(given),
        received: own(received),
      },
    };
  });
  const doubts = [
    ...(atOddsWith && shares.length > 0
      ? [
          `The CSD has withheld ${inEuros(withheld)} of tax, and the recorded rates come to ${inEuros(atOddsWith)}, so it can only be shared like the gross`,
        ]
      : []),
    ...(deducted.lt(0) && kind === 'payout'
      ? ["The CSD's gross amount is less than its net amount and its tax"]
      : []),
  ];
  return { parts, doubts: kind === 'payout' ? doubts : [] };
}

/** A reversal has the parts of its original as corrected, with the other sign. Only cash that differs is shared out afresh. */
export function reverseParts(original: Part[], { currency }: Movement, net: Decimal): Part[] {
  const isExact = sum(original.map(({ cash }) => cash)).eq(net.negated());
  const afresh = isExact
    ? []
    : split(
        net,
        original.map(({ balance }) => balance),
        decimalsOf(currency),
      );
  return original.map((part, index) => ({
    ...part,
    kind: 'reversal',
    cash: afresh[index] ?? part.cash.negated(),
    tax: part.tax.negated(),
    charges: part.charges.negated(),
    kept: part.kept.negated(),
    given: part.given.negated(),
    received: part.received.negated(),
  }));
}
