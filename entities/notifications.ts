import { EventEmitter } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { BOUNDS } from './bounds';
import { TAKES_WRITES } from './outages';
import { WatchedConnection } from './watched-connection';

export const CHANNEL = 'ecms';
const LOOK_ANYWAY_MS = 1000;
const CHECK_EVERY_MS = 5000;
const CONNECT_WITHIN_MS = 10_000;

/** Makes waiting quick, never correct: whoever waits also looks once a second, so a lost one costs time only. */
export class Notifications {
  private readonly topics = new EventEmitter().setMaxListeners(0);
  private client: WatchedConnection | undefined;
  private readonly reconnecting: NodeJS.Timeout;

  constructor(private readonly url: string) {
    void this.listen();
    this.reconnecting = setInterval(() => void this.listen(), LOOK_ANYWAY_MS);
  }

  /** Calls `look` until it finds something, the time is up, or `signal` aborts. */
  async waitUntil<Found>(
    topic: string,
    look: () => Promise<Found | undefined>,
    { milliseconds, signal }: { milliseconds: number; signal: AbortSignal },
  ): Promise<Found | undefined> {
    const deadline = performance.now() + milliseconds;
    for (;;) {
      // Armed before looking, so that news during the look is not missed.
      const alarm = this.alarm(topic, Math.min(LOOK_ANYWAY_MS, deadline - performance.now()), signal);
      try {
        const found = await look();
        if (found !== undefined || performance.now() >= deadline) return found;
        await alarm.rung;
        if (signal.aborted) return undefined;
      } finally {
        alarm.stop();
      }
    }
  }

  async close(): Promise<void> {
    clearInterval(this.reconnecting);
    await this.client?.end();
  }

  private alarm(
    topic: string,
    milliseconds: number,
    signal: AbortSignal,
  ): { rung: Promise<void>; stop(): void } {
    let ring: () => void = () => undefined;
    const rung = new Promise<void>((resolve) => (ring = resolve));
    const timer = setTimeout(ring, signal.aborted ? 0 : Math.max(0, milliseconds));
    this.topics.on(topic, ring);
    signal.addEventListener('abort', ring);
    const stop = (): void => {
      clearTimeout(timer);
      this.topics.off(topic, ring);
      signal.removeEventListener('abort', ring);
    };
    return { rung, stop };
  }

  private async listen(): Promise<void> {
    if (this.client) return;
    const client = new WatchedConnection({
      connectionString: this.url,
      application_name: 'ecms-listener',
      connectionTimeoutMillis: CONNECT_WITHIN_MS,
    });
    this.client = client;
    const drop = (): void => {
      if (this.client === client) this.client = undefined;
      void client.end();
    };
    client.on('error', drop).on('notification', ({ payload = '' }) => this.topics.emit(payload));
    try {
      await client.connect();
      await client.keepTo(BOUNDS.brief);
      await client.query(`LISTEN ${CHANNEL}`);
      // A connection that only listens would never find out that it is dead, or that its server has been demoted.
      while ((await client.query(`SELECT WHERE ${TAKES_WRITES}`)).rowCount === 1)
        await sleep(CHECK_EVERY_MS, undefined, { ref: false });
    } catch {
      // The next try is a second away.
    }
    drop();
  }
}
