import { setTimeout as sleep } from 'node:timers/promises';

/** More than two users can have under way, so that no single sender makes a burst. */
const BURST = 12;
const LULL_MS = 100;
const MOST_DELAY_MS = 10_000;

/** A sender waits for its 202, and nobody for a wake-up. So in a burst, a process stores messages first. */
export class Intake {
  private underWay = 0;
  private burstSeenAt = -Infinity;

  during<Result>(storing: Promise<Result>): Promise<Result> {
    if (++this.underWay > BURST) this.burstSeenAt = performance.now();
    return storing.finally(() => this.underWay--);
  }

  async lull(): Promise<void> {
    const deadline = performance.now() + MOST_DELAY_MS;
    while (performance.now() < Math.min(deadline, this.burstSeenAt + LULL_MS)) await sleep(LULL_MS / 4);
  }
}
