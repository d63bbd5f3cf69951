import { forwardOnly } from './forward-only';

export const NamedSignals = forwardOnly('NamedSignals', 19, ['ALTER TABLE wakeup ADD news jsonb']);
