import { EventEmitter, once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { Pool } from 'pg';
import type { Logger } from 'winston';
import type { z } from 'zod';
import { ECMS_BIC } from '../domain/access/parties';
import { groupBy, required } from '../domain/collections';
import { berlinDate } from '../domain/dates';
import { newMessageId, reopenMessage, writeMessage } from '../messages/gateway/message';
import { familyOf } from '../messages/gateway/profiles';
import type { A2aClient } from './a2a-client';
import {
  SimulatorRefusal,
  transportBehaviour,
  type Books,
  type Model,
  type TransportBehaviour,
} from './model';

const POLL_SECONDS = 20;
const RETRY_AFTER_MS = 500;

const OWN_TABLES = `
  CREATE TABLE IF NOT EXISTS state (
    id boolean PRIMARY KEY DEFAULT true, collected bigint NOT NULL DEFAULT 0, behaviour jsonb NOT NULL DEFAULT '{}'
  );
  ALTER TABLE state ADD IF NOT EXISTS told text;
  INSERT INTO state DEFAULT VALUES ON CONFLICT DO NOTHING;
  CREATE TABLE IF NOT EXISTS outbox (id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY, xml text NOT NULL);
`;

/** The simulators by name. One can make another send a message, as the CSD's payment makes CLM report it. */
export type Peers = Map<string, Simulator<object>>;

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
  private readonly answers = new EventEmitter();
  private hasAnswers = true;
  private now = new Date().toISOString();
  private loops: Promise<void>[] = [];

  constructor(
    private readonly model: Model<Behaviour>,
    databaseUrl: string,
    private readonly log: Logger,
    private readonly peers: Peers,
  ) {
    peers.set(model.name, this as unknown as Simulator<object>);
    this.name = model.name;
    this.bic = model.bic;
    this.schema = `simulator_${model.name}`;
    this.behaviourSchema = transportBehaviour
      .extend({ ...model.behaviourSchema.shape, ...model.adjustments?.schema.shape })
      .partial();
    this.pool = new Pool({ connectionString: databaseUrl, max: 3, options: `-c search_path=${this.schema}` });
    // A broken connection also fails the query on it, and that is where it is dealt with.
    this.pool.on('error', () => undefined).on('connect', (client) => client.on('error', () => undefined));
  }

  /** For all simulators before any starts, since one may use another's tables. */
  async prepare(): Promise<void> {
    await this.pool.query(`CREATE SCHEMA IF NOT EXISTS ${this.schema}; ${OWN_TABLES} ${this.model.tables}`);
  }

  start(ecms: A2aClient): void {
    this.loops = [this.keepDoing(() => this.collect(ecms)), this.keepDoing(() => this.deliver(ecms))];
  }

  async stop(): Promise<void> {
    this.stopping.abort();
    await Promise.all(this.loops);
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
      return undefined;
    } catch (error) {
      if (error instanceof SimulatorRefusal) return error.message;
      throw error;
    }
  }

  inspect(): Promise<{ behaviour: object; books: object }> {
    return this.transact(async (books) => ({
      behaviour: books.behaviour,
      books: await this.model.inspect(books),
    }));
  }

  async hasAnswered(sequence: number): Promise<boolean> {
    const sql = 'SELECT FROM state WHERE collected >= $1 AND NOT EXISTS (SELECT FROM outbox)';
    return (await this.pool.query(sql, [sequence])).rowCount === 1;
  }

  private async collect(ecms: A2aClient): Promise<void> {
    const { rows } = await this.pool.query<{ collected: string }>('SELECT collected FROM state');
    const messages = await ecms.collect(Number(rows[0]?.collected), POLL_SECONDS, this.stopping.signal);
    if (messages.length === 0) return;
    await this.transact(async (books) => {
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
    const { signal } = this.stopping;
    if (!this.hasAnswers) await once(this.answers, 'stored', { signal });
    this.hasAnswers = false;
    const { rows } = await this.pool.query<{
      id: string;
      xml: string;
      behaviour: Partial<TransportBehaviour>;
    }>('SELECT outbox.id, xml, behaviour FROM outbox, state ORDER BY outbox.id LIMIT 100');
    for (const { id, xml, behaviour } of rows) {
      this.hasAnswers = true;
      if (behaviour.delayMilliseconds) await sleep(behaviour.delayMilliseconds, undefined, { signal });
      const report = await ecms.deliver(xml, signal);
      if (report !== undefined) this.log.error('The ECMS has rejected a message of a simulator', { report });
      if (behaviour.repeat) await ecms.deliver(xml, signal);
      await this.pool.query('DELETE FROM outbox WHERE id = $1', [id]);
    }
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
        isFailing = this.hasAnswers = true;
        await sleep(RETRY_AFTER_MS);
      }
    }
  }

  private async transact<Result>(work: (books: Session<Behaviour>) => Promise<Result>): Promise<Result> {
    const client = await this.pool.connect();
    const query = async <Row>(sql: string, parameters?: unknown[]): Promise<Row[]> =>
      (await client.query(sql, parameters)).rows as Row[];
    const answers: { sender: Simulator<object>; xml: string }[] = [];
    try {
      await query('BEGIN');
      const [state] = await query<{ collected: string; behaviour: object; told: string | null }>(
        'SELECT * FROM state FOR UPDATE',
      );
      this.now = state?.told ?? this.now;
      const result = await work({
        behaviour: {
          delayMilliseconds: 0,
          repeat: false,
          ...this.model.defaultBehaviour,
          ...state?.behaviour,
        },
        today: berlinDate(new Date(this.now)),
        collected: Number(state?.collected),
        query,
        now: this.now,
        answer: (write, peer = this.name) => {
          const sender = required(this.peers.get(peer), `Simulator ${peer}`);
          const header = {
            from: sender.bic,
            to: ECMS_BIC,
            ncb: null,
            id: newMessageId(),
            createdAt: this.now,
          };
          answers.push({ sender, xml: writeMessage(header, write(header.id)) });
          return header.id;
        },
      });
      const bySender = groupBy(answers, ({ sender }) => sender);
      for (const [{ schema }, own] of bySender)
        await query(`INSERT INTO ${schema}.outbox (xml) SELECT unnest($1::text[])`, [
          own.map(({ xml }) => xml),
        ]);
      await query('COMMIT');
      client.release();
      for (const sender of bySender.keys()) sender.announceAnswers();
      return result;
    } catch (error) {
      // Closing the connection rolls the transaction back, even if the connection is what failed.
      client.release(true);
      throw error;
    }
  }

  private announceAnswers(): void {
    this.hasAnswers = true;
    this.answers.emit('stored');
  }
}
