import { DayEvent, Expectation, Installation } from '../index';
import { extended } from '../repository';
import { DayEventRepository } from './day-event-repository';
import { ExpectationRepository } from './expectation-repository';
import { InstallationRepository } from './installation-repository';

export const DAY = {
  dayEvents: extended(DayEvent, DayEventRepository),
  expectations: extended(Expectation, ExpectationRepository),
  installation: extended(Installation, InstallationRepository),
};
