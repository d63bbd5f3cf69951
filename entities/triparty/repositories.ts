import { TripartyAgreement, TripartyDeal, TripartyDecrease } from '../index';
import { extended, plain, queries } from '../repository';
import { RefusedLineQueries } from './refused-line-queries';
import { TripartyDealRepository } from './triparty-deal-repository';

export const TRIPARTY = {
  tripartyAgreements: plain(TripartyAgreement),
  tripartyDeals: extended(TripartyDeal, TripartyDealRepository),
  tripartyDecreases: plain(TripartyDecrease),
  refusedLines: queries(RefusedLineQueries),
};
