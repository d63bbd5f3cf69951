import type { AreaActivities } from '../ledger/steps';
import { advanceClaimFile } from './file-step';

export const CLAIMS = {
  steps: {},
  pages: { advanceClaimFile },
} satisfies AreaActivities;
