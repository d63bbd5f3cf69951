import { Claim, ClaimBatch, ClaimEvent, ClaimFile, StoredObligor } from '../index';
import { extended, plain, queries } from '../repository';
import { ClaimBasisQueries } from './claim-basis-queries';
import { ClaimBatchRepository } from './claim-batch-repository';
import { ClaimFileRepository } from './claim-file-repository';
import { ClaimOutlookQueries } from './claim-outlook-queries';
import { ClaimRangeQueries } from './claim-range-queries';
import { ClaimRepository } from './claim-repository';
import { ObligorRepository } from './obligor-repository';
import { AdditionalHaircut, ClaimPolicy } from './policy';

export const CLAIMS = {
  claims: extended(Claim, ClaimRepository),
  obligors: extended(StoredObligor, ObligorRepository),
  claimPolicies: plain(ClaimPolicy),
  additionalHaircuts: plain(AdditionalHaircut),
  claimEvents: plain(ClaimEvent),
  claimFiles: extended(ClaimFile, ClaimFileRepository),
  claimBatches: extended(ClaimBatch, ClaimBatchRepository),
  claimOutlook: queries(ClaimOutlookQueries),
  claimBases: queries(ClaimBasisQueries),
  claimRanges: queries(ClaimRangeQueries),
};
