import { Client, type ClientConfig, type QueryResult } from 'pg';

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
 * prepares the statements that it sees, and those that are issued together travel together.
 */
export class QuickConnection extends Client {
  private readonly names = new Map<string, string>();
  private plannedAt = performance.now();

  constructor(config?: ClientConfig) {
    super({ ...config, pipeline: true });
    const send = this.query.bind(this) as (...args: unknown[]) => Promise<Partial<QueryResult>>;
    // These can fail only with the connection, which the statement behind them reports.
    const sendAhead = (text: string): void => void send(text).catch(() => undefined);

    const query = (
      text: unknown,
      values?: unknown[],
      ...others: unknown[]
    ): Promise<Partial<QueryResult>> => {
      this.holdBackUntilNextTick();
      if (text === 'START TRANSACTION') {
        sendAhead(text);
        return Promise.resolve({});
      }
      const name =
        typeof text === 'string' && Array.isArray(values) && values.every(isSmall)
          ? this.nameOf(text)
          : undefined;
      if (name === undefined) return send(text, values, ...others);
      // A plan that was made for an empty table would otherwise stay until that is next analysed.
      if (performance.now() - this.plannedAt > PLANS_LAST_MS) {
        this.plannedAt = performance.now();
        sendAhead('DISCARD PLANS');
      }
      return send({ name, text, values }, undefined, ...others);
    };
    this.query = query as Client['query'];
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
