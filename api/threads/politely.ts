import { setImmediate } from 'node:timers/promises';

const LONGEST_TURN_MS = 20;

/** For a long loop on the server's own thread: now and then it lets other requests have their turn. */
export async function* politely<Item>(items: Iterable<Item>): AsyncIterable<Item> {
  let since = performance.now();
  for (const item of items) {
    yield item;
    if (performance.now() - since < LONGEST_TURN_MS) continue;
    await setImmediate();
    since = performance.now();
  }
}
