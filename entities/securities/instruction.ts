import { Entity } from 'typeorm';
import { required } from '../../domain/collections';
import type { IsoDate } from '../../domain/dates';
import { type Decimal, withSeparators } from '../../domain/money';
import type { Process } from '../../domain/processes';
import type { Reason } from '../../domain/rules';
import type { CheckedInstruction } from '../../domain/securities/checks';
import type {
  Channel,
  InstructionKind,
  InstructionStatus,
  MatchingFields,
  PartyAlias,
  Release,
} from '../../domain/securities/instruction';
import { capitalised } from '../../domain/words';
import { Day, Exact, Flag, Instant, Json, Key, Text, Whole } from '../columns';

/** A mobilisation, demobilisation or transfer. It is stored as asked for, so a rejected one may lack fields. */
@Entity()
export class Instruction implements CheckedInstruction {
  /** The ECMS's own reference, and the TxId towards T2S. */
  @Key() id!: string;
  @Whole() arrival!: number;
  @Text() kind!: InstructionKind;
  @Text() counterparty!: string;
  @Text() ncb!: string | null;
  @Text() reference!: string;
  @Flag() repeatsReference!: boolean;

  /** The counterparty, or its NCB acting for it. */
  @Text() sender!: string;
  @Text() messageId!: string | null;
  @Text() release!: Release;
  @Instant() receivedAt!: Date;
  @Day() receivedOn!: IsoDate;
  @Flag() afterCutOff!: boolean;

  @Flag() freeOfPayment!: boolean;
  @Flag() onHold!: boolean;
  /** The NCB takes a defaulted counterparty's securities, so neither a block nor cover stands in the way. */
  @Flag() isRealisation!: boolean;
  /** What a mobilisation's securities have secured in T2S, and is debited when it ends. */
  @Exact() relocatedDebt!: Decimal | null;
  @Text() account!: string | null;
  @Text() isin!: string | null;
  @Exact() quantity!: Decimal | null;
  /** What T2S has confirmed so far. It stays booked if the rest is cancelled. */
  @Exact() settledQuantity!: Decimal;
  @Day() settlementDate!: IsoDate | null;
  @Text() otherCsd!: string | null;
  @Text() otherParty!: string | null;
  @Json() otherPartyAlias!: PartyAlias | null;
  @Text() otherAccount!: string | null;

  @Json() matching!: MatchingFields | null;
  @Flag() isForReconciliation!: boolean;
  @Text() follows!: string | null;
  /** Instructions that were sent as one. Its deliveries wait for all of its receipts. */
  @Text() batch!: string | null;
  @Text() unfitLink!: string | null;
  /** T2S's own id of it. */
  @Text() t2sReference!: string | null;

  /** Null when `account` is not one that the sender may use. */
  @Text() pool!: string | null;
  /** The pool of a transfer's `otherAccount`. */
  @Text() targetPool!: string | null;
  @Text() externalAccount!: string | null;
  @Text() channel!: Channel | null;

  @Text() status!: InstructionStatus;
  @Json() reasons!: Reason[];
  /** Once a merger has changed its counterparty: the key under which its workflow has begun. */
  @Json() workflowKey!: string[] | null;
  @Whole() turn!: number;

  /** The NCB is securing a debt, so the counterparty has no say. */
  isEnforced(): boolean {
    return this.isRealisation || this.relocatedDebt !== null;
  }

  /** What has yet to settle, for an instruction that has passed its checks. */
  openQuantity(): Decimal {
    return required(this.quantity, 'The quantity').minus(this.settledQuantity);
  }

  process(): Process {
    const { counterparty, reference, isin } = this;
    const quantity = this.quantity?.toFixed() ?? null;
    const key = this.repeatsReference ? [counterparty, reference, this.id] : [counterparty, reference];
    return {
      type: this.kind,
      key: this.workflowKey ?? key,
      subject: this.id,
      counterparty,
      reference,
      ...(isin !== null && { isin }),
      about: `${capitalised(this.kind)} ${reference} of ${withSeparators(quantity ?? '?')} ${isin ?? ''} for ${counterparty}`,
      facts: { account: this.account, quantity, settlementDate: this.settlementDate },
    };
  }
}
