import limitConcurrency, { type Limit } from 'p-limit';
import type { Actor } from '../../domain/access/scope';
import { Problem } from '../problem';

const USUAL_REQUESTS_A_MINUTE = 30_000;

/** Well below the database's connections, so that neither a user nor all users of a party can take them all. */
const AT_ONCE = { user: 6, party: 8 };
const MOST_WAITING = 5000;
const MINUTE_MS = 60_000;
const LONGEST_WAIT_MINUTES = 2;

interface Usage {
  since: number;
  requests: number;
  line: Limit;
}

/** Gives each user a line of its own, so that a flood delays only its sender. Each API process counts for itself. */
export class Throttle {
  private readonly users = new Map<string, Usage>();
  private readonly parties = new Map<string, Limit>();

  constructor(private readonly requestsAMinute = USUAL_REQUESTS_A_MINUTE) {}

  /** `work` has not read the body yet, so a request that waits costs next to no memory. */
  admit<Result>(
    { user, party }: Pick<Actor, 'user' | 'party'>,
    isLongPoll: boolean,
    work: () => Promise<Result>,
  ): Promise<Result> {
    const now = performance.now();
    const usage = this.users.get(user) ?? { since: now, requests: 0, line: limitConcurrency(AT_ONCE.user) };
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
    const partysLine = this.parties.get(party) ?? limitConcurrency(AT_ONCE.party);
    this.parties.set(party, partysLine);
    const unlessLate = (): Promise<Result> =>
      performance.now() - now > LONGEST_WAIT_MINUTES * MINUTE_MS
        ? refuse(
            `The request has waited over ${LONGEST_WAIT_MINUTES} minutes behind others of ${party}`,
            1000,
          )
        : work();
    return usage.line(() => partysLine(unlessLate));
  }
}

function refuse(cause: string, waitMilliseconds: number): never {
  const retryAfter = Math.ceil(waitMilliseconds / 1000);
  throw new Problem(429, `${cause}. Nothing was stored. Send it again in ${retryAfter} s.`, { retryAfter });
}
