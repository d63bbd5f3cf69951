import { Entity } from 'typeorm';
import type { IsoDate } from '../../domain/dates';
import { Day, Instant, Key } from '../columns';

/** One row. */
@Entity()
export class Installation {
  /** Random. It names the task queue, so that workers only ever see their own database's workflows. */
  @Key() id!: string;
  /** When set, the business clock stands at this instant. Otherwise it is the database's clock. */
  @Instant() pinnedTime!: Date | null;
  @Day() businessDate!: IsoDate | null;
}
