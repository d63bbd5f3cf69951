import { Entity } from 'typeorm';
import type { DebtKind, DebtStatus } from '../../domain/credit/debts';
import type { IsoDate } from '../../domain/dates';
import type { Decimal } from '../../domain/money';
import { Day, Exact, Flag, Json, Key, Text, Whole } from '../columns';

/** What is owed either way, until its payment is confirmed. Changed under its pool's lock. */
@Entity()
export class Debt {
  @Key() id!: string;
  @Whole() arrival!: number;
  @Text() pool!: string;
  @Text() counterparty!: string;
  @Text() kind!: DebtKind;
  /** Of the operation, the event, the invoice, the relocation or the realisation. */
  @Text() reference!: string;
  @Day() arisenOn!: IsoDate;
  /** In euro, positive when the counterparty owes it: as it arose, what an opposite debt has cancelled, and what is left. */
  @Exact() amount!: Decimal;
  @Exact() setOff!: Decimal;
  @Exact() outstanding!: Decimal;
  @Text() status!: DebtStatus;
  /** The payment that is under way for it. */
  @Text() payment!: string | null;
  @Day() triedOn!: IsoDate | null;
  /** Why its last payment did not count, in words. */
  @Text() rejection!: string | null;
  @Day() closedOn!: IsoDate | null;
  /** It gets one unless its first payment settles it. */
  @Flag() hasWorkflow!: boolean;
  /** It uses cover, and is not due before CLM is back. */
  @Flag() isDeferred!: boolean;
  /** Once a merger has changed its counterparty: the key under which its workflow has begun. */
  @Json() workflowKey!: string[] | null;
}
