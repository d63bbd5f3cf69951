import { forwardOnly } from './forward-only';

export const OwedSecurities = forwardOnly('OwedSecurities', 10, ['ALTER TABLE instruction ADD owed jsonb']);
