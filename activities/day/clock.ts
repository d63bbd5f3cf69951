import type { EntityManager } from 'typeorm';
import { businessTimeAt, type BusinessTime } from '../../domain/day/business-time';

/** The one business clock. It lives in the database, so every process reads the same time. */
export async function readClock(manager: EntityManager): Promise<BusinessTime> {
  const [{ now }] = await manager.query<[{ now: Date }]>(
    'SELECT coalesce(pinned_time, now()) AS now FROM installation',
  );
  return businessTimeAt(now);
}
