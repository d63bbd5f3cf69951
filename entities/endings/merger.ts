import { Entity } from 'typeorm';
import type { MergerStatus, Renaming } from '../../domain/access/mergers';
import type { IsoDate } from '../../domain/dates';
import { Decimal } from '../../domain/money';
import type { Process } from '../../domain/processes';
import type { Reason } from '../../domain/rules';
import { Day, Exact, Json, Key, Text, Whole } from '../columns';
@Entity()
export class Merger {
  @Key() id!: string;
  @Text() absorbed!: string;
  @Text() successor!: string;
  @Text() reason!: string;
  @Text() status!: MergerStatus;
  @Json() reasons!: Reason[];
  @Day() requestedOn!: IsoDate;
  @Day() mergedOn!: IsoDate | null;
  /** The NCB's maximum of the absorbed counterparty's credit line, which is zero while the merger waits. */
  @Exact() earlierMaximumLine!: Decimal | null;
  @Json() renamed!: Renaming[];
  @Whole() turn!: number;

  process(): Process {
    const { id, absorbed, successor } = this;
    return {
      type: 'merger',
      key: [absorbed, id],
      subject: id,
      counterparty: absorbed,
      reference: id,
      about: `Merger of ${absorbed} into ${successor}`,
    };
  }
}
