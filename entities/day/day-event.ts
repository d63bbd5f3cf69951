import { Entity } from 'typeorm';
import type { IsoDate } from '../../domain/dates';
import type { EventName, EventStatus } from '../../domain/day/events';
import type { Process } from '../../domain/processes';
import { Instant, Key, Text, TextList, Whole } from '../columns';

const WORKFLOWS: Record<EventName, Process['type']> = {
  'start-of-day': 'startOfDay',
  settlement: 'settlement',
  relocation: 'relocation',
  'margin-cash': 'marginCash',
  'securities-cut-off': 'securitiesCutOff',
  'operations-cut-off': 'operationsCutOff',
  'marginal-lending-cut-off': 'marginalLendingCutOff',
  'end-of-day': 'endOfDay',
};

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
      type: WORKFLOWS[name],
      key: [businessDate],
      subject: `${businessDate}/${name}`,
      reference: businessDate,
    };
  }
}
