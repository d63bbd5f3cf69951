import { setTimeout as sleep } from 'node:timers/promises';
import { BOUNDS, withBounds } from '../../entities/bounds';

export interface Repeating {
  stop(): Promise<void>;
}

/** Does a brief chore after each pause. One at a time, so that a database that hangs does not collect them. */
export function repeat(
  pauseMs: number,
  chore: () => Promise<void>,
  onFailure: (error: unknown) => void,
): Repeating {
  const stopping = new AbortController();
  const running = withBounds(BOUNDS.brief, async () => {
    while (await sleep(pauseMs, true, { signal: stopping.signal }).catch(() => false))
      await chore().catch(onFailure);
  });
  return {
    stop() {
      stopping.abort();
      return running;
    },
  };
}
