import { DayEvent, Expectation, Installation } from '../index';
import { plain } from '../repository';

export const DAY = {
  dayEvents: plain(DayEvent),
  expectations: plain(Expectation),
  installation: plain(Installation),
};
