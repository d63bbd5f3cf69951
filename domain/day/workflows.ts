import type { Process } from '../processes';
import type { EventName } from './events';

export const EVENT_WORKFLOWS: Record<EventName, Process['type']> = {
  'start-of-day': 'startOfDay',
  settlement: 'settlement',
  relocation: 'relocation',
  'margin-cash': 'marginCash',
  'securities-cut-off': 'securitiesCutOff',
  'operations-cut-off': 'operationsCutOff',
  'marginal-lending-cut-off': 'marginalLendingCutOff',
  'end-of-day': 'endOfDay',
};

export const EVENT_TITLES: Record<EventName, string> = {
  'start-of-day': 'Start of day',
  settlement: 'Settlement of operations and debts',
  relocation: 'Relocation of auto-collateralisation',
  'margin-cash': 'Cash for open margin calls',
  'securities-cut-off': 'Cut-off for collateral',
  'operations-cut-off': 'Cut-off for operations',
  'marginal-lending-cut-off': 'Cut-off for marginal lending',
  'end-of-day': 'End of day',
};

/** What a Schedule gives the workflow of its event. It knows no date. */
export interface Scheduled {
  scheduled: EventName;
}
