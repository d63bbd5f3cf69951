import { Entity } from 'typeorm';
import type {
  ClaimParticulars,
  ClaimStatus,
  ClaimTerms,
  InterestType,
  Obligor,
} from '../../domain/claims/claim';
import type { IsoDate } from '../../domain/dates';
import type { Decimal } from '../../domain/money';
import { Day, Exact, Flag, Json, Key, Text } from '../columns';

/** A bank loan. It and its obligors change only while all its counterparty's pools are locked. */
@Entity()
export class Claim implements ClaimTerms {
  @Key() id!: string;
  @Text() counterparty!: string;
  @Text() reference!: string;
  /** Its reference without the format of its cell, if it was stored so at first. It answers to both. */
  @Text() formerReference!: string | null;
  /** Release 0.2.0 took it from a table, and its reference is a bare number. */
  @Flag() mayLackFormat!: boolean;
  @Text() status!: ClaimStatus;
  @Text() account!: string | null;
  @Text() pool!: string | null;

  @Exact() outstanding!: Decimal;
  @Text() currency!: string;
  @Day() maturityDate!: IsoDate;
  @Text() interestType!: InterestType;
  @Flag() isCapped!: boolean;
  @Flag() resetsSlowly!: boolean;
  @Flag() subordinated!: boolean;
  @Text() governingLaw!: string;
  @Text() debtor!: string;
  @Text() guarantor!: string | null;
  @Json() particulars!: ClaimParticulars;

  /** Zero, with no haircut and no date, unless it is mobilised. */
  @Exact() value!: Decimal;
  @Exact() haircutPercent!: Decimal | null;
  @Text() zeroBecause!: string | null;
  @Day() revalueOn!: IsoDate | null;
}

@Entity('obligor')
export class StoredObligor implements Obligor {
  @Key() counterparty!: string;
  @Key() id!: string;
  @Text() name!: string | null;
  @Text() country!: string;
  @Text() riadCode!: string | null;
  @Exact() defaultProbabilityPercent!: Decimal | null;
  @Day() ratedUntil!: IsoDate | null;
  @Text() ratingSystem!: string | null;
}

/** A line of a claim's history, with the claim as it stood afterwards. */
@Entity()
export class ClaimEvent {
  @Key('bigint') id!: number;
  @Text() claim!: string;
  @Day() businessDate!: IsoDate;
  @Text() what!: string;
  /** The file or the feed, if one caused it. */
  @Text() cause!: string | null;
  /** Null unless it is pledged. */
  @Text() account!: string | null;
  @Exact() outstanding!: Decimal;
  @Exact() haircutPercent!: Decimal | null;
  @Exact() value!: Decimal;
}
