import { Entity } from 'typeorm';
import {
  type CorporateEventStatus,
  type ElectionStatus,
  type EventOption,
  type EventTerms,
  type JobStatus,
  type Movement,
  titleOfEvent,
} from '../../domain/corporate-actions/event';
import type { IsoDate } from '../../domain/dates';
import type { Decimal } from '../../domain/money';
import type { Process } from '../../domain/processes';
import type { Reason } from '../../domain/rules';
import { Day, Exact, Flag, Instant, Json, Key, Serial, Text, Whole } from '../columns';

/** A corporate action or a meeting. Whoever changes it, or anything below, locks its row first and pools after that. */
@Entity()
export class CorporateEvent implements EventTerms {
  @Key() id!: string;
  @Text() csd!: string;
  @Text() kind!: EventTerms['kind'];
  @Text() reference!: string;
  @Text() type!: string;
  @Text() participation!: EventTerms['participation'];
  @Text() isin!: string;
  @Day() recordDate!: IsoDate | null;
  @Instant() deadline!: Date | null;
  @Day() paymentDate!: IsoDate | null;
  @Json() options!: EventOption[];
  @Json() factors!: EventTerms['factors'];

  /** The CSD's latest notice, ready to be passed on, and how many there have been. */
  @Text() notice!: string;
  @Whole() version!: number;
  @Text() status!: CorporateEventStatus;
  /** How many late movements its entitlements allow for. Null until they are fixed. */
  @Whole() lateMovements!: number | null;
  @Whole() turn!: number;

  process(): Process {
    const { id, csd, kind, type, reference, isin, recordDate, paymentDate } = this;
    return {
      ...{ type: 'corporateEvent', key: [csd, reference], subject: id, isin, reference },
      about: `${titleOfEvent({ kind, type })} ${reference} on ${isin}`,
      facts: { kind, csd, recordDate, paymentDate },
    };
  }
}

/** A page of a notice that is not complete yet. */
@Entity()
export class NoticePage {
  @Key() csd!: string;
  @Key() reference!: string;
  @Key('integer') number!: number;
  @Flag() isLast!: boolean;
  /** Its Document. */
  @Text() xml!: string;
}

/** An account that has been told of an event. */
@Entity()
export class EventHolder {
  @Key() event!: string;
  @Key() account!: string;
  @Text() pool!: string;
  @Text() counterparty!: string;
  @Text() ncb!: string;
  @Whole() version!: number;
}

/** A settled holding at the end of the record date. */
@Entity()
export class Entitlement {
  @Key() event!: string;
  @Key() account!: string;
  @Key() externalAccount!: string;
  @Text() pool!: string;
  @Exact() quantity!: Decimal;
}

/** A choice of option, or a vote. Its quantity is blocked for as long as it is open. */
@Entity()
export class Election {
  @Key() id!: string;
  @Text() event!: string;
  @Text() sender!: string;
  /** The sender's BizMsgIdr, and its id of a single vote. */
  @Text() reference!: string;
  @Text() singleReference!: string;
  @Text() counterparty!: string;
  @Text() pool!: string;
  @Text() account!: string;
  @Text() externalAccount!: string;
  @Text() option!: string;
  @Exact() quantity!: Decimal;
  /** Its proceeds will not come into the pool, so its quantity is `leaving` rather than `reserved`. */
  @Flag() hasLeftPool!: boolean;
  /** The version of the notice by which that was judged. */
  @Whole() version!: number;
  /** What the CSD gets as the holder gave it. It is text, because jsonb would not keep the order of its elements. */
  @Text() particulars!: string | null;
  /** Like `seev.033.001.12`. The answers are in its release. */
  @Text() messageType!: string | null;
  @Text() status!: ElectionStatus;
  @Json() reasons!: Reason[];
  /** The request to cancel that is with the CSD: the sender's id of it, and ours. */
  @Text() cancelReference!: string | null;
  @Text() cancelId!: string | null;
}

/** A message of the CSD that goes on to many holders. An event's jobs are worked through in order, page by page. */
@Entity()
export class EventJob {
  @Key() id!: string;
  @Serial() arrival!: number;
  @Text() event!: string;
  @Text() kind!: 'relay' | 'advice' | 'payout' | 'claim' | 'reversal' | 'correction';
  @Text() messageId!: string;
  @Day() receivedOn!: IsoDate;
  /** For a relay: the draft, where its last page ended, and what the event becomes. */
  @Text() draft!: string | null;
  @Text() cursor!: string;
  @Text() endsAs!: 'completed' | 'cancelled' | null;
  @Json() movement!: Movement | null;
  /** The payout that a reversal undoes, or the advice that a relay withdraws. */
  @Text() reverses!: string | null;
  /** The payout that a correction shares out afresh. It has that one's movement. */
  @Text() corrects!: string | null;
  /** The cash that CLM has reported for it. */
  @Exact() arrived!: Decimal | null;
  @Text() status!: JobStatus;
}

/** One holder's share of a job's movement. */
@Entity()
export class EventPart {
  @Key() job!: string;
  @Key() account!: string;
  @Text() event!: string;
  /** A correction's part is a payout to one holder, and a reversal to another. */
  @Text() kind!: 'advice' | 'payout' | 'reversal';
  /** Its figures, the balance too, are changes to those of the account's earlier parts. */
  @Flag() isCorrection!: boolean;
  @Text() pool!: string;
  @Exact() balance!: Decimal;
  /** Net of the next two. */
  @Exact() cash!: Decimal;
  @Exact() tax!: Decimal;
  @Exact() charges!: Decimal;
  /** The instruction that a market claim is on. */
  @Text() claim!: string | null;
  @Text() currency!: string;
  /** How much of the cash has stayed in the pool as collateral. */
  @Exact() kept!: Decimal;
  /** Until a correction is done, it has all that the account has to give. */
  @Exact() given!: Decimal;
  @Exact() received!: Decimal;
  /** That of the rest of the cash. Until a reversal is done, it has its original's. */
  @Text() payment!: string | null;
  @Flag() done!: boolean;
}

/** What a payout has taken at the CSD and not yet in our books, because it is in a delivery that T2S has. */
@Entity()
export class OwedSecurity {
  @Key() delivery!: string;
  @Key() job!: string;
  @Text() pool!: string;
  @Text() account!: string;
  @Text() isin!: string;
  @Text() externalAccount!: string;
  @Exact() quantity!: Decimal;
  @Day() notedOn!: IsoDate;
  /** With the end of the delivery, or the reversal of the payout. */
  @Day() endedOn!: IsoDate | null;
}
