import { pageDone } from '../../domain/processes';
import type { AreaActivities } from '../ledger/steps';
import { revalueNextPools, settleNextPools } from './follow-up';

export const FEEDS = {
  steps: {},
  pages: {
    revaluePools: async (tx, feed, _turn, after) =>
      pageDone(await revalueNextPools(tx, feed, after), tx.counts),
    settleAllotments: async (tx, feed, _turn, after) =>
      pageDone(await settleNextPools(tx, feed, after), tx.counts),
  },
} satisfies AreaActivities;
