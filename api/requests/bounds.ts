import { BOUNDS, type Bounds } from '../../entities/bounds';
import type { Route } from '../route';
import type { Input } from './read';

const LARGEST_USUAL_MESSAGE = 256 * 1024;

/** An approval runs what was entered, which may be a table. */
const BULK_PATHS = [
  '/api/v1/audit',
  '/api/v1/approvals/{id}/approve',
  '/api/v1/pools/{id}/realisation',
  '/api/v1/pools/{id}/movements',
];

/** Tables in either direction, and large messages, are bulk work. Even a short table may wait behind a long one. */
export function boundsFor(route: Route, { query, file }: Input): Bounds {
  const isTable = route.file?.type === 'text/csv' || query.format === 'csv';
  return BULK_PATHS.includes(route.path) || isTable || file.length > LARGEST_USUAL_MESSAGE
    ? BOUNDS.bulk
    : BOUNDS.usual;
}
