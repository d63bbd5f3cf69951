import { upTo } from './chance';

export async function secondsOf(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

/** One after another. */
export async function millisecondsOfEach(
  count: number,
  work: (index: number) => Promise<unknown>,
): Promise<number[]> {
  const times: number[] = [];
  for (const index of upTo(count)) times.push(1000 * (await secondsOf(() => work(index))));
  return times;
}

const AT_ONCE = 32;

export async function perSecond(count: number, work: (index: number) => Promise<unknown>): Promise<number> {
  let next = 0;
  const keepWorking = async (): Promise<void> => {
    while (next < count) await work(next++);
  };
  return count / (await secondsOf(() => Promise.all(upTo(AT_ONCE).map(keepWorking))));
}

export const progress = (text: string): void =>
  console.error(`${new Date().toISOString().slice(11, 19)} ${text}`);

/** How long another user's reads take, ten a second, for as long as `work` runs. Each is sent on time, whatever became of the last. */
export async function readsDuring(
  read: () => Promise<unknown>,
  work: () => Promise<unknown>,
): Promise<number[]> {
  const reads = [secondsOf(read)];
  const reading = setInterval(() => reads.push(secondsOf(read)), 100);
  await work().finally(() => clearInterval(reading));
  return (await Promise.all(reads)).map((seconds) => seconds * 1000);
}
