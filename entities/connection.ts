import type { Client, QueryResult } from 'pg';
import { currentBounds, settingsOf, type Bounds } from './bounds';
import { NOTICE_A_LOST_CLIENT, WatchedConnection, type WatchedConfig } from './watched-connection';

const MOST_PREPARED = 400;
const PLANS_LAST_MS = 5000;
/** A larger parameter is a page of a bulk job, whose plan must fit the tables as they are now. */
const LARGEST_PARAMETER = { characters: 20_000, items: 50 };

const isSmall = (value: unknown): boolean =>
  Array.isArray(value)
    ? value.length <= LARGEST_PARAMETER.items
    : typeof value !== 'string' || value.length <= LARGEST_PARAMETER.characters;

/**
 * Planning a short statement, and the trip to the server, each cost more than running it. So this connection
 * prepares the statements that it sees, and those that are issued together travel together. The bounds that the caller
 * has asked for travel with them.
 */
export class QuickConnection extends WatchedConnection {
  private readonly names = new Map<string, string>();
  private plannedAt = performance.now();
  private sessionBounds: Bounds | undefined;
  private isInTransaction = false;

  constructor(config?: WatchedConfig) {
    super({ ...config, pipeline: true });
    const query = (
      text: unknown,
      values?: unknown[],
      ...others: unknown[]
    ): Promise<Partial<QueryResult>> => {
      this.holdBackUntilNextTick();
      if (text === 'COMMIT' || text === 'ROLLBACK') this.isInTransaction = false;
      else this.applyBounds(currentBounds());
      if (text === 'START TRANSACTION') {
        this.isInTransaction = true;
        this.sendAhead(text);
        return Promise.resolve({});
      }
      // Its answer tells a dead connection from a statement that takes long.
      if (!this.isInTransaction && !this.isWaiting && text !== 'COMMIT') this.sendAhead('');
      const name =
        typeof text === 'string' && Array.isArray(values) && values.every(isSmall)
          ? this.nameOf(text)
          : undefined;
      if (name === undefined) return this.send(text, values, ...others);
      // A plan that was made for an empty table would otherwise stay until that is next analysed.
      if (performance.now() - this.plannedAt > PLANS_LAST_MS) {
        this.plannedAt = performance.now();
        this.sendAhead('DISCARD PLANS');
      }
      return this.send({ name, text, values }, undefined, ...others);
    };
    this.query = query as Client['query'];
  }

  /** These can fail only with the connection or the transaction, which the statement behind them reports. */
  private sendAhead(text: string): void {
    const prompt = this.isWaiting ? 0 : 1;
    this.promptAnswers += prompt;
    void this.send(text, undefined, () => (this.promptAnswers -= prompt));
  }

  private applyBounds(bounds: Bounds): void {
    const inForce = this.isInTransaction ? this.bounds : this.sessionBounds;
    this.bounds = bounds;
    if (bounds === inForce) return;
    this.sendAhead(settingsOf(bounds, this.isInTransaction ? 'LOCAL' : 'SESSION'));
    if (!inForce) for (const setting of NOTICE_A_LOST_CLIENT) this.sendAhead(setting);
    if (!this.isInTransaction) this.sessionBounds = bounds;
  }

  private nameOf(text: string): string | undefined {
    if (!this.names.has(text) && this.names.size < MOST_PREPARED) this.names.set(text, `s${this.names.size}`);
    return this.names.get(text);
  }

  private holdBackUntilNextTick(): void {
    const { stream } = this.connection;
    if (stream.writableCorked > 0) return;
    stream.cork();
    // After all promises that can go on have done so.
    queueMicrotask(() => process.nextTick(() => stream.uncork()));
  }
}
