import type { DataSource } from 'typeorm';
import type { Logger } from 'winston';
import type { Notifications } from '../../entities/notifications';
import { Repositories } from '../../entities/repositories';
import type { Intake } from './intake';
import { FollowPools } from './ledger';
import type { Metrics } from './metrics';

/** What every transaction is given. Nothing here is global, so tests run several systems in one process. */
export interface Services {
  database: DataSource;
  /** For reading outside a transaction. */
  db: Repositories;
  followPools: FollowPools;
  notifications: Notifications;
  log: Logger;
  metrics: Metrics;
  intake: Intake;
  /** When it aborts, a transaction that is under way stops in the database too. */
  abandonment?: AbortSignal;
}
