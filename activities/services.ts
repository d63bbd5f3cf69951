import type { DataSource } from 'typeorm';
import type { Logger } from 'winston';
import type { Notifications } from '../entities/notifications';
import type { Intake } from './gateway/intake';
import type { Metrics } from './system/metrics';

/** What every transaction is given. Nothing here is global, so tests run several systems in one process. */
export interface Services {
  database: DataSource;
  notifications: Notifications;
  log: Logger;
  metrics: Metrics;
  intake: Intake;
  /** When it aborts, a transaction that is under way stops in the database too. */
  abandonment?: AbortSignal;
}
