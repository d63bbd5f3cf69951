import type { AreaActivities } from '../ledger/steps';
import { advanceCorporateEvent } from './event-step';

export const CORPORATE_ACTIONS = {
  steps: { advanceCorporateEvent },
  pages: {},
} satisfies AreaActivities;
