import { Entity } from 'typeorm';
import type { IsoDate } from '../../domain/dates';
import type { Decimal } from '../../domain/money';
import { Day, Exact, Key, Text } from '../columns';

/** Moves a positive amount from one book to another. Append-only. */
@Entity()
export class JournalLine {
  @Key('bigint') id!: number;
  /** The idempotency key of the step that wrote it. */
  @Text() step!: string;
  @Day() businessDate!: IsoDate;
  /** The date on which a quantity has moved at the CSD, where that is known apart from the date of its booking. */
  @Day() effectiveDate!: IsoDate | null;
  @Text() pool!: string;
  /** An ISIN for a nominal quantity, or EUR. */
  @Text() unit!: string;
  @Text() account!: string | null;
  @Text() externalAccount!: string | null;
  @Text() fromBook!: string;
  @Text() toBook!: string;
  @Exact() amount!: Decimal;
}
