import { ApiClient } from '../cli/api-client';
import { required } from '../domain/collections';
import { nextBusinessDay } from '../domain/day/calendar';
import { median, type Figure } from './figure';
import { inSandbox } from './sandbox';

const FIRST_DAY = '2025-10-01';
const DAYS = 21;
const TARGET_SECONDS = 5;

/** A month of the demo world, one business day at a time, from 08:00 to 08:00. */
export async function measureSandboxDay(): Promise<Figure[]> {
  const seconds = await inSandbox(FIRST_DAY, async ({ url, users }) => {
    const operator = new ApiClient(url, required(users.operator, 'The operator').token);
    const durations: number[] = [];
    for (let date = nextBusinessDay(FIRST_DAY); durations.length < DAYS; date = nextBusinessDay(date)) {
      const start = performance.now();
      await operator.json('POST', '/api/v1/sandbox/clock', { to: `${date}T08:00` });
      durations.push((performance.now() - start) / 1000);
    }
    return durations;
  });

  return Object.entries({ median: median(seconds), slowest: Math.max(...seconds) }).map(([which, value]) => ({
    name: `An ordinary sandbox day, ${which} of ${DAYS}`,
    value: Number(value.toFixed(2)),
    unit: 's',
    baseline: null,
    target: `at most ${TARGET_SECONDS} s`,
    met: value <= TARGET_SECONDS,
  }));
}
