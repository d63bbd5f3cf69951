import { forwardOnly } from './forward-only';

// Release 0.2.0 read a workbook's cell that shows KR-004711 as 4711. Only a feed can have brought such a claim.
const CLAIMS = `
ALTER TABLE claim ADD former_reference text COLLATE "C", ADD may_lack_format boolean NOT NULL DEFAULT false;
UPDATE claim SET may_lack_format = true WHERE reference ~ '^[1-9][0-9]*$'
  AND EXISTS (SELECT FROM claim_event WHERE claim_event.claim = claim.id AND starts_with(cause, 'credit-claims-'));
CREATE UNIQUE INDEX ON claim (counterparty, former_reference) WHERE former_reference IS NOT NULL;
CREATE INDEX ON claim (counterparty, reference) WHERE may_lack_format;
`;

export const FormattedReferences = forwardOnly('FormattedReferences', 18, [CLAIMS]);
