import { TripartyAgreement, TripartyDeal, TripartyDecrease } from '../index';
import { plain } from '../repository';

export const TRIPARTY = {
  tripartyAgreements: plain(TripartyAgreement),
  tripartyDeals: plain(TripartyDeal),
  tripartyDecreases: plain(TripartyDecrease),
};
