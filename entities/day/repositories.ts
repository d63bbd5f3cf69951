import { DayEvent, Expectation, Installation } from '../index';
import { extended, plain } from '../repository';
import { DayEventRepository } from './day-event-repository';
import { ExpectationRepository } from './expectation-repository';
import { InstallationRepository } from './installation-repository';
import { ReservePeriod } from './reserve-period';

export const DAY = {
  dayEvents: extended(DayEvent, DayEventRepository),
  expectations: extended(Expectation, ExpectationRepository),
  reservePeriods: plain(ReservePeriod),
  installation: extended(Installation, InstallationRepository),
};
