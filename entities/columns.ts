import { Column, PrimaryColumn, type ValueTransformer } from 'typeorm';
import { Decimal, ZERO } from '../domain/money';

// Types, constraints and indexes are the migrations' business. These only say how a value is read.

const exactly: ValueTransformer = {
  from: (stored: string | null) => (stored === null ? null : stored === '0' ? ZERO : new Decimal(stored)),
  to: (value: unknown) => (Decimal.isDecimal(value) ? value.toFixed() : value),
};

export const Key = (type: 'text' | 'date' | 'integer' | 'bigint' = 'text'): PropertyDecorator =>
  PrimaryColumn(type);
export const Text = (): PropertyDecorator => Column('text');
export const TextList = (): PropertyDecorator => Column('text', { array: true });
export const Exact = (): PropertyDecorator => Column('numeric', { transformer: exactly });
export const Whole = (): PropertyDecorator => Column('integer');
export const Serial = (): PropertyDecorator => Column('bigint');
export const Flag = (): PropertyDecorator => Column('boolean');
export const Day = (): PropertyDecorator => Column('date');
export const Instant = (): PropertyDecorator => Column('timestamptz');
export const Json = (): PropertyDecorator => Column('jsonb');

/** Left out of queries that do not ask for it. */
export const Bytes = (): PropertyDecorator => Column('bytea', { select: false });

export const SortKey = (): PropertyDecorator =>
  Column({ type: 'numeric', select: false, insert: false, update: false });
