import { extended, plain } from '../repository';
import { Penalty, PenaltyReport } from './penalty';
import { PenaltyRepository } from './penalty-repository';
export const PENALTIES = {
  penalties: extended(Penalty, PenaltyRepository),
  penaltyReports: plain(PenaltyReport),
};
