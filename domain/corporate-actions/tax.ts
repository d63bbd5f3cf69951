import { Decimal, sum, ZERO } from '../money';
import { split } from '../split';
export interface Taxed {
  gross: Decimal;
  /** Null where the NCB has recorded no rate. */
  percent: Decimal | null;
}

export interface SharedTax {
  taxes: Decimal[];
  /** What the recorded rates come to, if no sharing by them adds up to the CSD's tax. */
  atOddsWith?: Decimal;
}

/**
 * Shares out what the CSD has withheld. An account with a rate bears that, and the others share the rest like their
 * gross. The parts always add up: where the rates cannot be right, all of it is shared like the gross.
 */
export function shareTax(withheld: Decimal, holders: Taxed[], decimals: number): SharedTax {
  if (withheld.isZero()) return { taxes: holders.map(() => ZERO) };
  const signed = (taxes: Decimal[]): Decimal[] =>
    taxes.map((tax) => (withheld.lt(0) ? ZERO.minus(tax) : tax));
  const total = withheld.abs();
  const exact = holders.map(({ gross, percent }) =>
    gross
      .abs()
      .times(percent ?? 0)
      .div(100),
  );
  const own = exact.map((tax) => tax.toDecimalPlaces(decimals, Decimal.ROUND_HALF_UP));
  const unrated = holders.map(({ gross, percent }) => (percent === null ? gross.abs() : ZERO));
  const rest = total.minus(sum(own));

  if (rest.gte(0) && rest.lte(sum(unrated)))
    return {
      taxes: signed(split(rest, unrated, decimals).map((part, index) => part.plus(own[index] ?? ZERO))),
    };
  // The CSD may have rounded once, where we round for each account.
  const isRounding = rest.abs().lte(new Decimal(10).pow(-decimals).times(holders.length));
  if (isRounding && sum(exact).gt(0)) return { taxes: signed(split(total, exact, decimals)) };
  return {
    taxes: signed(
      split(
        total,
        holders.map(({ gross }) => gross.abs()),
        decimals,
      ),
    ),
    atOddsWith: sum(own),
  };
}
