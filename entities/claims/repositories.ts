import { Claim, ClaimBatch, ClaimEvent, ClaimFile, StoredObligor } from '../index';
import { plain } from '../repository';

export const CLAIMS = {
  claims: plain(Claim),
  obligors: plain(StoredObligor),
  claimEvents: plain(ClaimEvent),
  claimFiles: plain(ClaimFile),
  claimBatches: plain(ClaimBatch),
};
