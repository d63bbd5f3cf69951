import { EventEmitter } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { BOUNDS } from './bounds';
import { TAKES_WRITES } from './outages';
import { WatchedConnection } from './watched-connection';

const CHANNEL = 'ecms';
const LOOK_ANYWAY_MS = 1000;
const TELL_EVERY_MS = 20;
const CHECK_EVERY_MS = 5000;
const CONNECT_WITHIN_MS = 10_000;

/** Makes waiting quick, never correct: whoever waits also looks once a second, so a lost one costs time only. */
export class Notifications {
  private readonly topics = new EventEmitter().setMaxListeners(0);
  private client: WatchedConnection | undefined;
  private readonly untold = new Set<string>();
  private telling: Promise<void> | undefined;
  private readonly reconnecting: NodeJS.Timeout;

  constructor(private readonly url: string) {
    void this.listen();
    this.reconnecting = setInterval(() => void this.listen(), LOOK_ANYWAY_MS);
  }

  /**
   * Says that there is something new under these topics: at once to this process, and then to the others. A transaction
   * that notified would hold a lock of the whole cluster while it commits, so this comes after it, and many share one statement.
   */
  publish(topics: Iterable<string>): void {
    for (const topic of topics) {
      this.topics.emit(topic);
      this.untold.add(topic);
    }
    if (this.untold.size > 0) this.telling ??= this.tellOthers().finally(() => (this.telling = undefined));
  }

  private async tellOthers(): Promise<void> {
    while (this.untold.size > 0) {
      const topics = [...this.untold];
      this.untold.clear();
      await this.client
        ?.query(`SELECT pg_notify('${CHANNEL}', topic) FROM unnest($1::text[]) AS topic`, [topics])
        .catch(() => undefined);
      await sleep(TELL_EVERY_MS);
    }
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
    let ownId: number | undefined;
    client
      .on('error', drop)
      .on('notification', ({ payload = '', processId }) => processId === ownId || this.topics.emit(payload));
    try {
      await client.connect();
      await client.keepTo(BOUNDS.brief);
      ownId = (await client.query<{ id: number }>('SELECT pg_backend_pid() AS id')).rows[0]?.id;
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
