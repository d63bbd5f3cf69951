import type { AreaActivities } from '../ledger/steps';

export const POOLS = {
  steps: {},
  pages: {},
} satisfies AreaActivities;
