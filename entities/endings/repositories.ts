import { extended, queries } from '../repository';
import { ClosureQueries } from './closure-queries';
import { Merger } from './merger';
import { MergerRepository } from './merger-repository';
export const ENDINGS = {
  closures: queries(ClosureQueries),
  mergers: extended(Merger, MergerRepository),
};
