import type { Decimal } from '../../../domain/money';

type Maybe<Value> = Value | undefined;
type Kind = 'mobilisation' | 'demobilisation';

export interface AssetChange {
  isin: string;
  priceShiftPercent?: Maybe<Decimal>;
  creditQualityStep?: Maybe<number>;
  haircutPercent?: Maybe<Decimal>;
  eligible?: Maybe<boolean>;
}

export interface Movement {
  kind: Kind;
  isin: string;
  quantity: Decimal;
  account?: Maybe<string>;
}

/** What happens to all pools alike. A shift for one asset or currency replaces the general one. */
export interface MarketChanges {
  priceShiftPercent?: Maybe<Decimal>;
  exchangeRateShiftPercent?: Maybe<Decimal>;
  exchangeRates: { currency: string; shiftPercent: Decimal }[];
  assets: AssetChange[];
  obligors: { id: string; defaultProbabilityPercent: Decimal | null }[];
}

/** The changes of a what-if. */
export interface Scenario extends MarketChanges {
  movements: Movement[];
  claims: { kind: Kind; reference: string; account?: Maybe<string> }[];
  newCredit?: Maybe<Decimal>;
}

/** What there is to say about a scenario, besides its figures. */
export interface Findings {
  /** A change that cannot be made. Any of them voids the figures. */
  refusals: { field: string; cause: string; rule?: string }[];
  notes: string[];
}
