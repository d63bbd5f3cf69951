import { setTimeout as sleep } from 'node:timers/promises';

/** No bank makes a burst alone, however many users it has. */
const BURST = { requests: 13, senders: 3 };
const LULL_MS = 100;
const MOST_DELAY_MS = 10_000;

/** A sender waits for its 202, and nobody for a wake-up. So at the start of a burst, a process stores messages first. */
export class Intake {
  private readonly senders: string[] = [];
  private burstBeganAt = -Infinity;
  private burstSeenAt = -Infinity;

  during<Result>(sender: string, storing: Promise<Result>): Promise<Result> {
    const { senders } = this;
    if (senders.push(sender) >= BURST.requests && new Set(senders).size >= BURST.senders) {
      const now = performance.now();
      if (now > this.burstSeenAt + LULL_MS) this.burstBeganAt = now;
      this.burstSeenAt = now;
    }
    return storing.finally(() => senders.splice(senders.indexOf(sender), 1));
  }

  get holdsBack(): boolean {
    return performance.now() < Math.min(this.burstBeganAt + MOST_DELAY_MS, this.burstSeenAt + LULL_MS);
  }

  async lull(signal: AbortSignal): Promise<void> {
    while (this.holdsBack && !signal.aborted) await sleep(LULL_MS / 4);
  }
}
