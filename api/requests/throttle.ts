import limitConcurrency, { type Limit } from 'p-limit';
import { Problem } from '../problem';

const USUAL_REQUESTS_A_MINUTE = 30_000;

/** Well below the database's connections, so that one user cannot take them all. */
const AT_ONCE = 6;
const MOST_WAITING = 5000;
const MINUTE_MS = 60_000;

interface Usage {
  since: number;
  requests: number;
  line: Limit;
}

/** Gives each user a line of its own, so that a flood delays only its sender. Each API process counts for itself. */
export class Throttle {
  private readonly users = new Map<string, Usage>();

  constructor(private readonly requestsAMinute = USUAL_REQUESTS_A_MINUTE) {}

  /** `work` has not read the body yet, so a request that waits costs next to no memory. */
  admit<Result>(user: string, isLongPoll: boolean, work: () => Promise<Result>): Promise<Result> {
    const now = performance.now();
    const usage = this.users.get(user) ?? { since: now, requests: 0, line: limitConcurrency(AT_ONCE) };
    this.users.set(user, usage);
    if (now - usage.since >= MINUTE_MS) Object.assign(usage, { since: now, requests: 0 });
    if (++usage.requests > this.requestsAMinute)
      refuse(
        `User ${user} has made more than ${this.requestsAMinute} requests in a minute`,
        usage.since + MINUTE_MS - now,
      );
    if (isLongPoll) return work();
    if (usage.line.pendingCount >= MOST_WAITING)
      refuse(`User ${user} has ${MOST_WAITING} requests waiting`, 1000);
    return usage.line(work);
  }
}

function refuse(cause: string, waitMilliseconds: number): never {
  const retryAfter = Math.ceil(waitMilliseconds / 1000);
  throw new Problem(429, `${cause}. Nothing was stored. Send it again in ${retryAfter} s.`, { retryAfter });
}
