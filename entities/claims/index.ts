export { Claim, ClaimEvent, StoredObligor } from './claim';
export { ClaimBatch, ClaimFile } from './file';
export { AdditionalHaircut, ClaimPolicy } from './policy';
