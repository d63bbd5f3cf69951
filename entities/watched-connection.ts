import { Client, type ClientConfig, type DatabaseError, type QueryResult } from 'pg';
import { BOUNDS, settingsOf, type Bounds } from './bounds';
import { READ_ONLY } from './outages';

/** For an answer that takes the server no time. */
export const ANSWER_SECONDS = 10;
const GOODBYE_MS = 2000;

/** The server then stops a statement whose client has gone. Some platforms cannot, and refuse the setting. */
export const NOTICE_A_LOST_CLIENT = [
  "SET tcp_keepalives_idle = '60s'",
  "SET client_connection_check_interval = '1s'",
];

export interface WatchedConfig extends ClientConfig {
  /** The connections of one pool. What has befallen one has likely befallen all. */
  siblings?: Set<WatchedConnection>;
}

export type Send = (...args: unknown[]) => Promise<Partial<QueryResult>>;

/** A connection that ends when its server goes silent, or is no longer the primary. Left alone, a socket waits for ever. */
export class WatchedConnection extends Client {
  protected readonly send: Send;
  protected bounds: Bounds = BOUNDS.maintenance;
  /** How many answers are due at once. */
  protected promptAnswers = 0;
  /** How long the server may say nothing. Zero while we wait for nothing. */
  private patienceSeconds = 0;
  private quietSeconds = 0;
  private bytesHeard = 0;
  private firstFailure: DatabaseError | undefined;
  private readonly siblings: Set<WatchedConnection>;

  constructor(config: WatchedConfig = {}) {
    super({ keepAlive: true, keepAliveInitialDelayMillis: 30_000, ...config });
    this.siblings = config.siblings ?? new Set();
    const send = this.query.bind(this) as Send;
    this.send = (...args) => {
      // The server ends a statement at its bound, and says so.
      this.patienceSeconds = Math.max(this.patienceSeconds, this.bounds.statement + ANSWER_SECONDS);
      return send(...args);
    };
    this.query = this.send as Client['query'];
    this.on('drain', () => (this.patienceSeconds = 0));
    // Each failure also reaches the statements that it concerns.
    this.on('error', () => undefined);
    this.connection.on('errorMessage', (error: DatabaseError) => this.noteFailure(error));
    this.connection.once('readyForQuery', () => this.watch());
  }

  /** For a connection whose bounds never change. */
  async keepTo(bounds: Bounds): Promise<void> {
    this.bounds = bounds;
    this.promptAnswers++;
    await this.send(settingsOf(bounds, 'SESSION'));
    for (const setting of NOTICE_A_LOST_CLIENT) await this.send(setting).catch(() => undefined);
    this.promptAnswers--;
  }

  /** Fails whatever is under way. The server rolls it back. */
  drop(why: string): void {
    this.connection.stream.destroy(new Error(`Connection terminated, because ${why}`));
  }

  override end(): Promise<void>;
  override end(callback: (error: Error) => void): void;
  override end(callback?: (error: Error) => void): Promise<void> | undefined {
    setTimeout(() => this.connection.stream.destroy(), GOODBYE_MS).unref();
    if (!callback) return super.end();
    super.end(callback);
    return undefined;
  }

  protected get isWaiting(): boolean {
    return this.patienceSeconds > 0;
  }

  private watch(): void {
    const ticking = setInterval(() => this.tick(), 1000).unref();
    this.siblings.add(this);
    this.once('end', () => {
      clearInterval(ticking);
      this.siblings.delete(this);
    });
  }

  /** Ticks are counted, not time, so that our own busy thread does not look like the server's silence. */
  private tick(): void {
    const { bytesRead } = this.connection.stream as unknown as { bytesRead: number };
    this.quietSeconds = this.isWaiting && bytesRead === this.bytesHeard ? this.quietSeconds + 1 : 0;
    this.bytesHeard = bytesRead;
    if (this.quietSeconds > (this.promptAnswers > 0 ? ANSWER_SECONDS : this.patienceSeconds))
      this.dropWithIdleSiblings('the server has gone silent');
  }

  private noteFailure(error: DatabaseError): void {
    // Statements behind a failed one fail only for that, and any of them may be the first to be heard of.
    if (this.getTransactionStatus() === 'E' && this.firstFailure)
      Object.assign(error, { code: this.firstFailure.code, message: this.firstFailure.message });
    else this.firstFailure = error;
    if (error.code === READ_ONLY) this.dropWithIdleSiblings('the server is read-only');
  }

  private dropWithIdleSiblings(why: string): void {
    this.drop(why);
    for (const sibling of this.siblings)
      if (!sibling.isWaiting && sibling.getTransactionStatus() === 'I') sibling.drop(why);
  }
}
