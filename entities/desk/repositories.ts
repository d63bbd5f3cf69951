import { queries } from '../repository';
import { AttentionQueries } from './attention-queries';
import { OverviewQueries } from './overview-queries';
import { PositionQueries } from './position-queries';
import { SearchQueries } from './search-queries';
import { StatementQueries } from './statement-queries';

export const DESK = {
  attention: queries(AttentionQueries),
  overview: queries(OverviewQueries),
  positionTable: queries(PositionQueries),
  search: queries(SearchQueries),
  statements: queries(StatementQueries),
};
