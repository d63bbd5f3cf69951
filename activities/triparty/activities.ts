import type { AreaActivities } from '../ledger/steps';
import { advanceDecrease } from './decreases';

export const TRIPARTY = {
  steps: { advanceDecrease },
  pages: {},
} satisfies AreaActivities;
