import { Entity } from 'typeorm';
import type { CheckedRequest, RequestKind, RequestStatus } from '../../domain/credit/checks';
import type { IsoDate } from '../../domain/dates';
import type { Decimal } from '../../domain/money';
import type { Process } from '../../domain/processes';
import type { Reason } from '../../domain/rules';
import { Day, Exact, Flag, Json, Key, Text, Whole } from '../columns';
import { processOfLoan } from './contingency';

/** A request for marginal lending, contingency lending or early repayment. */
@Entity()
export class CreditRequest implements CheckedRequest {
  @Key() id!: string;
  @Text() kind!: RequestKind;
  @Text() pool!: string;
  @Text() counterparty!: string;
  @Text() reference!: string;
  @Flag() repeatsReference!: boolean;
  @Text() sender!: string;
  @Text() messageId!: string | null;
  @Day() receivedOn!: IsoDate;
  @Flag() isLate!: boolean;
  /** Null repays all. */
  @Exact() amount!: Decimal | null;
  /** The reference of the operation to repay. */
  @Text() operation!: string | null;

  /** Null for the day on which it has come. */
  @Day() settlementDate!: IsoDate | null;
  /** The one during which it has come. */
  @Text() contingency!: string | null;
  /** CLM has confirmed that what was lent in the contingency system is on the cash account. */
  @Flag() isCarriedOver!: boolean;
  /** Once a merger has changed its counterparty: the key under which its workflow has begun. */
  @Json() workflowKey!: string[] | null;
  @Text() status!: RequestStatus;
  @Json() reasons!: Reason[];
  @Text() payment!: string | null;
  @Whole() turn!: number;

  process(): Process {
    const { counterparty, reference, id } = this;
    if (this.kind === 'contingency-lending')
      return { ...processOfLoan(this.workflowKey ?? [counterparty, id]), counterparty, reference };
    const key = this.repeatsReference ? [counterparty, reference, id] : [counterparty, reference];
    const type = this.kind === 'marginal-lending' ? 'marginalLending' : 'earlyRepayment';
    return { type, key: this.workflowKey ?? key, subject: id, counterparty, reference };
  }
}
