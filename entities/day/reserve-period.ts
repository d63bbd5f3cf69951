import { Entity } from 'typeorm';
import type { IsoDate } from '../../domain/dates';
import { Key } from '../columns';
/** A reserve maintenance period, known by the day on which it ends. */
@Entity()
export class ReservePeriod {
  @Key('date') lastDay!: IsoDate;
}
