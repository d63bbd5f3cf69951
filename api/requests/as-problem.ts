import type { Logger } from 'winston';
import { isDatabaseDown, isTransient } from '../../entities/outages';
import { FaultyTable } from '../../messages/tables/problems';
import { Problem } from '../problem';

export function asProblem(error: unknown, log: Logger): Problem {
  if (error instanceof Problem) return error;
  if (error instanceof FaultyTable)
    return new Problem(422, `Nothing was loaded. ${error.message}`, { errors: error.problems });
  if (error instanceof URIError)
    return new Problem(400, 'The path holds a percent sign that is not an escape');
  if (isDatabaseDown(error))
    return new Problem(503, 'The database cannot be reached. It is safe to send the request again.');
  if (isTransient(error)) {
    log.warn('A request has met a busy database', { error });
    return new Problem(503, 'The database is busy with other work. It is safe to send the request again.');
  }
  log.error('A request failed', { error });
  return new Problem(
    500,
    'The request failed on our side, and the log has the cause. It is safe to send it again.',
  );
}
