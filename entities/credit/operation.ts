import { Entity } from 'typeorm';
import type { KeyRateChange } from '../../domain/credit/key-rates';
import type { OperationStatus, OperationTerms, OperationType } from '../../domain/credit/operations';
import type { IsoDate } from '../../domain/dates';
import type { Decimal } from '../../domain/money';
import type { Process } from '../../domain/processes';
import { Day, Exact, Json, Key, Text } from '../columns';

/** One counterparty's part in an open market operation, or its marginal lending. Changed under its pool's lock. */
@Entity()
export class Operation implements OperationTerms {
  @Key() counterparty!: string;
  @Key() reference!: string;
  @Text() pool!: string;
  @Text() type!: OperationType;
  @Text() currency!: string;
  /** Units per euro. Null follows the reference rate. */
  @Exact() exchangeRate!: Decimal | null;
  @Exact() allotted!: Decimal;
  @Exact() rate!: Decimal | null;
  @Exact() spread!: Decimal;
  @Day() settlementDate!: IsoDate;
  @Day() maturityDate!: IsoDate;
  @Day() accruesFrom!: IsoDate | null;
  /** The feed that allotted it. */
  @Text() feed!: string | null;

  @Text() status!: OperationStatus;
  @Exact() principal!: Decimal;
  @Exact() accrued!: Decimal;
  @Exact() interestPaid!: Decimal;
  /** Principal and accrued interest in euro: its share of the pool's credit or deposits. */
  @Exact() value!: Decimal;
  /** The open payment that it is part of. */
  @Text() payment!: string | null;
  /** The request to wake, for marginal lending that is netted with the next day's maturities. */
  @Json() owner!: Process | null;
}

@Entity()
export class KeyRate implements KeyRateChange {
  @Key('date') effectiveDate!: IsoDate;
  @Exact() depositFacility!: Decimal | null;
  @Exact() mro!: Decimal | null;
  @Exact() marginalLending!: Decimal | null;
}
