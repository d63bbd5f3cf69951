import { pageDone } from '../../domain/processes';
import type { AreaActivities } from '../ledger/steps';
import { resendCollateralData } from './sending';

export const COLLATERAL_DATA = {
  steps: {},
  pages: {
    sendCollateralDataAgain: async (tx, request, _turn, after) =>
      pageDone(await resendCollateralData(tx, request, after), tx.counts),
  },
} satisfies AreaActivities;
