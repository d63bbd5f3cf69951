import { setTimeout as sleep } from 'node:timers/promises';
import { ApiClient } from '../cli/api-client';
import { required } from '../domain/collections';
import { csvFile, xmlPages } from './claim-files';
import type { Figure } from './figure';
import { inSandbox } from './sandbox';

const DATE = '2025-10-01';
const [FEW, MANY] = [10_000, 100_000];
const TARGETS = { seconds: 60, mebibytes: 1024, waitSeconds: 2, growth: 1.5 };

/** Makes its file beforehand, and returns what sends it and waits for the end. */
type Way = (claims: number) => (nova: ApiClient) => Promise<void>;

const WAYS: Record<string, Way> = {
  CSV(claims) {
    const file = csvFile(claims, DATE);
    return async (nova) => {
      await nova.request('POST', '/api/v1/feeds/credit-claims', file);
    };
  },
  XML(claims) {
    const pages = xmlPages(claims, DATE);
    return async (nova) => {
      for (const page of pages) await nova.request('POST', '/a2a/messages', page);
      while ((await nova.json<{ total: number }>('GET', '/api/v1/claim-files?status=done')).total === 0)
        await sleep(100);
    };
  },
};

async function secondsOf(work: Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work;
  return (performance.now() - start) / 1000;
}

/** Meanwhile another bank reads its pool ten times a second. */
function measure(way: Way, claims: number): Promise<Record<'seconds' | 'waitSeconds' | 'mebibytes', number>> {
  const send = way(claims);
  return inSandbox(DATE, async ({ url, users }) => {
    const as = (user: string): ApiClient => new ApiClient(url, required(users[user], user).token);
    const ended = new AbortController();
    const run = secondsOf(send(as('nova-a2a'))).finally(() => ended.abort());
    let waitSeconds = 0;
    while (!ended.signal.aborted) {
      waitSeconds = Math.max(
        waitSeconds,
        await secondsOf(as('alfa-a2a').json('GET', '/api/v1/pools/DE-ALFA-01')),
      );
      await sleep(100);
    }
    const seconds = await run;
    const { total } = await as('nova-a2a').json<{ total: number }>(
      'GET',
      '/api/v1/claims?status=mobilised&limit=1',
    );
    if (total !== claims) throw new Error(`Only ${total} of ${claims} claims are mobilised`);
    const metrics = await (await fetch(`${url}/metrics`)).text();
    return {
      seconds,
      waitSeconds,
      mebibytes: Number(/^ecms_peak_memory_bytes (\d+)/m.exec(metrics)?.[1]) / 2 ** 20,
    };
  });
}

export async function measureClaims(): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const [form, way] of Object.entries(WAYS)) {
    const [few, many] = [await measure(way, FEW), await measure(way, MANY)];
    const figure = (name: string, value: number, unit: string, most: number): Figure => ({
      name: `100,000 claims by ${form}: ${name}`,
      value: Number(value.toFixed(2)),
      unit,
      baseline: null,
      target: `at most ${most} ${unit}`,
      met: value <= most,
    });
    figures.push(
      figure('registered and mobilised', many.seconds, 's', TARGETS.seconds),
      figure('peak memory of the sandbox process', many.mebibytes, 'MiB', TARGETS.mebibytes),
      figure("another bank's longest wait", many.waitSeconds, 's', TARGETS.waitSeconds),
      figure(
        'time for a claim, against 10,000',
        many.seconds / MANY / (few.seconds / FEW),
        'times',
        TARGETS.growth,
      ),
    );
  }
  return figures;
}
