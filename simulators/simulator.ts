import { setTimeout as sleep } from 'node:timers/promises';
import { Pool, type PoolConfig } from 'pg';
import type { Logger } from 'winston';
import type { z } from 'zod';
import { ECMS_BIC, T2S_BIC } from '../domain/access/parties';
import { groupBy, required } from '../domain/collections';
import { berlinDate } from '../domain/dates';
import { writeFile } from '../messages/gateway/envelope';
import { newMessageId, reopenMessage, writeMessage } from '../messages/gateway/message';
import { familyOf } from '../messages/gateway/profiles';
import { inWholeSeconds } from '../messages/gateway/t2s-limits';
import type { A2aClient } from './a2a-client';
import {
  type Books,
  type Model,
  SimulatorRefusal,
  transportBehaviour,
  type TransportBehaviour,
  USUAL_TRANSPORT,
} from './model';

const POLL_SECONDS = 20;
const RETRY_AFTER_MS = 500;
const MESSAGES_A_BATCH = 100;
const SHORT_MESSAGE = 20_000;
const IS_DOWN = 'behaviour @> \'{"down": true}\'';

const OWN_TABLES = `
  CREATE TABLE IF NOT EXISTS state (
    id boolean PRIMARY KEY DEFAULT true, collected bigint NOT NULL DEFAULT 0, behaviour jsonb NOT NULL DEFAULT '{}'
  );
  ALTER TABLE state ADD IF NOT EXISTS told text;
  INSERT INTO state DEFAULT VALUES ON CONFLICT DO NOTHING;
  CREATE TABLE IF NOT EXISTS outbox (id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY, xml text NOT NULL);
`;

const schemaOf = ({ name }: Pick<Model<object>, 'name'>): string => `simulator_${name}`;

/** Idempotent SQL, for one transaction. */
export const tablesOf = (model: Pick<Model<object>, 'name' | 'tables'>): string => `
  CREATE SCHEMA IF NOT EXISTS ${schemaOf(model)}; SET LOCAL search_path = ${schemaOf(model)};
  ${OWN_TABLES} ${model.tables}; SET LOCAL search_path = DEFAULT;`;

/** The simulators by name. One can make another send a message, as the CSD's payment makes CLM report it. */
export type Peers = Map<string, Simulator<object>>;

interface Outgoing {
  id: string;
  xml: string;
  behaviour: Partial<TransportBehaviour>;
}

/** Short messages without pauses between them travel as one head.002 file. */
function inOneFile(waiting: Outgoing[]): Outgoing[] {
  const [first, second] = waiting;
  const messages = waiting.map(({ xml }) => xml);
  if (
    !first ||
    !second ||
    first.behaviour.delayMilliseconds ||
    messages.some(({ length }) => length > SHORT_MESSAGE)
  )
    return waiting;
  return [{ ...first, xml: writeFile(newMessageId(), new Date().toISOString(), messages) }];
}

type Session<Behaviour> = Books<Behaviour & TransportBehaviour> & { collected: number };

/**
 * Runs a model as an outside system. Its books, its place in the ECMS's outbox and its unsent answers change
 * in one transaction, in a database schema of its own, so it survives a crash like the real thing.
 */
export class Simulator<Behaviour extends object> {
  readonly name: string;
  readonly bic: string;
  readonly behaviourSchema: z.ZodType<object>;
  private readonly schema: string;
  private readonly pool: Pool;
  private readonly stopping = new AbortController();
  private readonly sleepers = new Set<() => void>();
  private alarm: NodeJS.Timeout | undefined;
  private now = new Date().toISOString();
  private loops: Promise<void>[] = [];

  constructor(
    private readonly model: Model<Behaviour>,
    database: PoolConfig,
    private readonly log: Logger,
    private readonly peers: Peers,
  ) {
    peers.set(model.name, this as unknown as Simulator<object>);
    this.name = model.name;
    this.bic = model.bic;
    this.schema = schemaOf(model);
    this.behaviourSchema = transportBehaviour
      .extend({ ...model.behaviourSchema.shape, ...model.adjustments?.schema.shape })
      .partial();
    this.pool = new Pool({
      ...database,
      max: 3,
      idleTimeoutMillis: 0,
      // Not as `options`, which those of the URL would replace.
      // eslint-disable-next-line @typescript-eslint/no-misused-promises -- the pool waits for it
      onConnect: (client) => client.query(`SET search_path = ${this.schema}`),
    });
    // A broken connection also fails the query on it, and that is where it is dealt with.
    this.pool.on('error', () => undefined).on('connect', (client) => client.on('error', () => undefined));
  }

  /** For all simulators before any starts, since one may use another's tables. */
  async prepare(): Promise<void> {
    await this.pool.query(tablesOf(this.model));
  }

  start(ecms: A2aClient): void {
    this.alarm = setInterval(this.rouse, RETRY_AFTER_MS);
    this.loops = [this.keepDoing(() => this.collect(ecms)), this.keepDoing(() => this.deliver(ecms))];
  }

  async stop(): Promise<void> {
    this.stopping.abort();
    this.rouse();
    await Promise.all(this.loops);
    clearInterval(this.alarm);
    await this.pool.end();
  }

  /** Returns why the change is refused, if it is. */
  async setBehaviour(changes: object): Promise<string | undefined> {
    try {
      await this.transact(async (books) => {
        const lasting = Object.fromEntries(
          Object.entries(changes).filter(([name]) => name in books.behaviour),
        );
        await books.query('UPDATE state SET behaviour = behaviour || $1', [lasting]);
        Object.assign(books.behaviour, lasting);
        await this.model.adjustments?.apply(books, changes);
        await this.model.reconsider(books);
      });
      this.rouse();
      return undefined;
    } catch (error) {
      if (error instanceof SimulatorRefusal) return error.message;
      throw error;
    }
  }

  inspect(): Promise<Record<'behaviour' | 'usualBehaviour' | 'choices' | 'books', object>> {
    const controls = Object.entries(this.model.behaviourSchema.shape);
    return this.transact(async (books) => ({
      behaviour: books.behaviour,
      usualBehaviour: this.usualBehaviour,
      choices: Object.fromEntries(controls.map(([name, { options }]) => [name, options])),
      books: await this.model.inspect(books),
    }));
  }

  /** Nobody waits for one that is down. */
  async hasAnswered(sequence: number): Promise<boolean> {
    const sql = `SELECT FROM state WHERE ${IS_DOWN} OR collected >= $1 AND NOT EXISTS (SELECT FROM outbox)`;
    return (await this.pool.query(sql, [sequence])).rowCount === 1;
  }

  private get usualBehaviour(): Behaviour & TransportBehaviour {
    return { ...USUAL_TRANSPORT, ...this.model.defaultBehaviour };
  }

  /** Asks until there are rows. Another process may change the books too, so news only makes it quick. */
  private async waitFor<Row extends object>(sql: string): Promise<Row[]> {
    for (;;) {
      // Armed before looking, so that news during the look is not missed.
      const news = new Promise<void>((resolve) => this.sleepers.add(resolve));
      const { rows } = await this.pool.query<Row>(sql, []);
      if (rows.length > 0) return rows;
      await news;
      this.stopping.signal.throwIfAborted();
    }
  }

  private readonly rouse = (): void => {
    for (const wake of this.sleepers) wake();
    this.sleepers.clear();
  };

  private async collect(ecms: A2aClient): Promise<void> {
    const [state] = await this.waitFor<{ collected: string }>(
      `SELECT collected FROM state WHERE NOT ${IS_DOWN}`,
    );
    const messages = await ecms.collect(Number(state?.collected), POLL_SECONDS, this.stopping.signal);
    if (messages.length === 0) return;
    await this.transact(async (books) => {
      if (books.behaviour.down) return;
      const unseen = messages.filter(({ sequence }) => sequence > books.collected);
      for (const message of unseen.map(({ xml }) => reopenMessage(xml))) {
        // It has no clock of its own: the ECMS's messages, camt.019 among them, tell it the time.
        this.now = message.header.createdAt;
        Object.assign(books, { now: this.now, today: berlinDate(new Date(this.now)) });
        await this.model.receivers[familyOf(message.header.type)]?.(books, message);
      }
      await books.query('UPDATE state SET collected = greatest(collected, $1), told = $2', [
        messages.at(-1)?.sequence,
        this.now,
      ]);
    });
  }

  private async deliver(ecms: A2aClient): Promise<void> {
    const waiting = await this.waitFor<Outgoing>(
      `SELECT outbox.id, xml, behaviour FROM outbox, state WHERE NOT ${IS_DOWN} ORDER BY outbox.id LIMIT ${MESSAGES_A_BATCH}`,
    );
    // The ECMS refuses a message about something that it has yet to hear of. That one goes again in its turn.
    const inTurn: Outgoing[] = [];
    if (waiting[0]?.behaviour.reorder) {
      for (const message of waiting.toReversed())
        if ((await this.send(ecms, message)) !== undefined) inTurn.unshift(message);
    } else inTurn.push(...inOneFile(waiting));
    for (const message of inTurn) {
      const report = await this.send(ecms, message);
      if (report !== undefined) this.log.error('The ECMS has rejected a message of a simulator', { report });
    }
    await this.pool.query('DELETE FROM outbox WHERE id = ANY($1)', [waiting.map(({ id }) => id)]);
  }

  private async send(ecms: A2aClient, { xml, behaviour }: Outgoing): Promise<string | undefined> {
    const { signal } = this.stopping;
    if (behaviour.delayMilliseconds) await sleep(behaviour.delayMilliseconds, undefined, { signal });
    const report = await ecms.deliver(xml, signal);
    if (behaviour.repeat) await ecms.deliver(xml, signal);
    return report;
  }

  private async keepDoing(work: () => Promise<void>): Promise<void> {
    const isStopped = (): boolean => this.stopping.signal.aborted;
    let isFailing = false;
    while (!isStopped()) {
      try {
        await work();
        isFailing = false;
      } catch (error) {
        if (isStopped()) return;
        if (!isFailing)
          this.log.warn('A simulator has failed, and keeps trying', { simulator: this.name, error });
        isFailing = true;
        await sleep(RETRY_AFTER_MS);
      }
    }
  }

  private async transact<Result>(work: (books: Session<Behaviour>) => Promise<Result>): Promise<Result> {
    const client = await this.pool.connect();
    const query = async <Row>(sql: string, parameters: unknown[] = []): Promise<Row[]> =>
      (await client.query(sql, parameters)).rows as Row[];
    const answers: { sender: Simulator<object>; xml: string }[] = [];
    try {
      await query('START TRANSACTION');
      const [state] = await query<{ collected: string; behaviour: object; told: string | null }>(
        'SELECT * FROM state FOR UPDATE',
      );
      this.now = state?.told ?? this.now;
      const books: Session<Behaviour> = {
        behaviour: { ...this.usualBehaviour, ...state?.behaviour },
        today: berlinDate(new Date(this.now)),
        collected: Number(state?.collected),
        query,
        now: this.now,
        answer: (write, peer = this.name) => {
          const sender = required(this.peers.get(peer), `Simulator ${peer}`);
          const header = {
            from: sender.bic,
            to: ECMS_BIC,
            id: newMessageId(),
            ...(sender.bic === T2S_BIC
              ? { ncb: T2S_BIC, createdAt: inWholeSeconds(this.now) }
              : { ncb: null, createdAt: this.now }),
          };
          answers.push({ sender, xml: writeMessage(header, write(header.id)) });
          return header.id;
        },
      };
      await this.model.catchUp?.(books);
      const result = await work(books);
      const bySender = groupBy(answers, ({ sender }) => sender);
      for (const [{ schema }, own] of bySender)
        await query(`INSERT INTO ${schema}.outbox (xml) SELECT unnest($1::text[])`, [
          own.map(({ xml }) => xml),
        ]);
      await query('COMMIT');
      client.release();
      for (const sender of bySender.keys()) sender.rouse();
      return result;
    } catch (error) {
      // Closing the connection rolls the transaction back, even if the connection is what failed.
      client.release(true);
      throw error;
    }
  }
}
