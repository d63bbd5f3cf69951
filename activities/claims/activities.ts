import type { AreaActivities } from '../ledger/steps';
import { fileStep } from './file-step';

export const CLAIMS = {
  steps: { reviewClaimFile: fileStep(), askNcbAboutClaims: fileStep('askNcbAboutClaims') },
  pages: {
    applyClaimInstructions: fileStep('applyClaimInstructions'),
    applyDecisionOnClaims: fileStep('applyDecisionOnClaims'),
    releaseClaimsOnceLineIsLowered: fileStep('releaseClaimsOnceLineIsLowered'),
    reportOnClaims: fileStep('reportOnClaims'),
  },
} satisfies AreaActivities;
