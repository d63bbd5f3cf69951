import type { AreaActivities } from '../ledger/steps';
import { eventStep, reviewEvent } from './event-step';

export const CORPORATE_ACTIONS = {
  steps: { reviewEvent, passOnElections: eventStep('passOnElections') },
  pages: {
    notifyHolders: eventStep('notifyHolders'),
    fixEntitlements: eventStep('fixEntitlements'),
    relayToHolders: eventStep('relayToHolders'),
    shareOut: eventStep('shareOut'),
    adviseHolders: eventStep('adviseHolders'),
    payHolders: eventStep('payHolders'),
    closeEvent: eventStep('closeEvent'),
    releaseWhatWasElected: eventStep('releaseWhatWasElected'),
  },
} satisfies AreaActivities;
