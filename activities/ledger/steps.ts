import type { Progress } from '../../domain/processes';
import type { Transaction } from './transaction';

/**
 * One activity: one transaction, which may run twice. `id` names the record, and `turn` and `after` are what the step
 * before it has answered.
 */
export type Step = (tx: Transaction, id: string, turn: number, after: string) => Promise<Progress>;

/** Steps of milliseconds are local activities. Pages of bulk work are ordinary ones, which show while they run. */
export interface AreaActivities {
  steps: Record<string, Step>;
  pages: Record<string, Step>;
}
