import { Column, Entity, type ValueTransformer } from 'typeorm';
import type { CashMovement } from '../../domain/credit/cash-collateral';
import type { Leg, PaymentPurpose, PaymentStatus } from '../../domain/credit/payments';
import type { IsoDate } from '../../domain/dates';
import { Decimal } from '../../domain/money';
import type { Process } from '../../domain/processes';
import type { Reason } from '../../domain/rules';
import { Day, Exact, Flag, Json, Key, Text, Whole } from '../columns';

type StoredLeg = Omit<Leg, 'principal' | 'interest' | 'euro' | 'basis'> &
  Record<'principal' | 'interest' | 'euro', string> & { basis?: string };

const legs: ValueTransformer = {
  from: (stored: StoredLeg[]): Leg[] =>
    stored.map(({ basis, ...leg }) => ({
      ...leg,
      ...(basis !== undefined && { basis: new Decimal(basis) }),
      principal: new Decimal(leg.principal),
      interest: new Decimal(leg.interest),
      euro: new Decimal(leg.euro),
    })),
  to: (value: unknown) => value,
};

/** One net movement on a counterparty's cash account. Changed under its pool's lock. */
@Entity()
export class Payment {
  /** Also the id of the message that carries it to CLM. */
  @Key() id!: string;
  @Whole() arrival!: number;
  @Text() pool!: string;
  @Text() counterparty!: string;
  @Text() purpose!: PaymentPurpose;
  @Day() businessDate!: IsoDate;
  @Column('jsonb', { transformer: legs }) legs!: Leg[];
  /** Positive for a credit to the counterparty. Zero where no euro move. */
  @Exact() amount!: Decimal;

  @Text() status!: PaymentStatus;
  @Json() reasons!: Reason[];
  /** The cover that is held for it until CLM answers. */
  @Exact() committed!: Decimal;
  /** The NCB has decided to settle what is covered. */
  @Flag() settlesInPart!: boolean;
  /** The workflow to wake when it ends. A day's ordinary payments have none. */
  @Json() owner!: Process | null;
  @Whole() turn!: number;
}

/** Cash collateral, taken or returned. */
@Entity('cash_movement')
export class StoredCashMovement implements CashMovement {
  @Key() payment!: string;
  @Text() pool!: string;
  @Day() date!: IsoDate;
  @Exact() amount!: Decimal;
  @Exact() interestPaid!: Decimal;
  /** True once the pool's cash has gone back with all its interest, so that it bears no more. */
  @Flag() closed!: boolean;
}
