import { forwardOnly } from './forward-only';

export const SecretHoldersAndLoans = forwardOnly('SecretHoldersAndLoans', 14, []);
