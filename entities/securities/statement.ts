import { Entity } from 'typeorm';
import type { IsoDate } from '../../domain/dates';
import { Day, Flag, Json, Key, Whole } from '../columns';

/** T2S's latest statement of an external account. Its lines are in `statement_line`. */
@Entity()
export class HoldingStatement {
  @Key() account!: string;
  @Day() date!: IsoDate;
  /** The numbers of the pages that have come. */
  @Json() pages!: number[];
  @Whole() lastPage!: number | null;
  /** The lines that could not be read, with their security if that could. */
  @Json() badLines!: { subject: string | null; cause: string }[];
  @Flag() isComplete!: boolean;
}
