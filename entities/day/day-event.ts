import { Entity } from 'typeorm';
import type { IsoDate } from '../../domain/dates';
import type { EventName, EventStatus } from '../../domain/day/events';
import { EVENT_TITLES, EVENT_WORKFLOWS } from '../../domain/day/workflows';
import type { Process } from '../../domain/processes';
import { Instant, Key, Text, TextList, Whole } from '../columns';

/** One event of one business date, with how far it has come. Events run one at a time, by `scheduledAt`. */
@Entity()
export class DayEvent {
  @Key('date') businessDate!: IsoDate;
  @Key() name!: EventName;
  @Instant() scheduledAt!: Date;
  @Text() status!: EventStatus;
  @Instant() finishedAt!: Date | null;

  @TextList() stagesDone!: string[];
  /** The stage under way, how many of its pages are done, and where the last one ended. */
  @Text() stage!: string | null;
  @Whole() pages!: number;
  @Text() cursor!: string;

  process(): Process {
    const { businessDate, name } = this;
    return {
      type: EVENT_WORKFLOWS[name],
      key: [businessDate],
      subject: `${businessDate}/${name}`,
      reference: businessDate,
      about: `${EVENT_TITLES[name]} of ${businessDate}`,
    };
  }
}
