import { z } from 'zod';
import type { Draft, Message } from '../messages/gateway/message';

/** What every simulator can do to its messages. */
export const transportBehaviour = z.strictObject({
  delayMilliseconds: z
    .number()
    .int()
    .min(0)
    .max(60_000)
    .describe('A pause before each message that it sends'),
  repeat: z.boolean().describe('Sends each message twice'),
  reorder: z.boolean().describe('Sends the messages that wait newest first'),
  down: z.boolean().describe('Neither collects nor sends, and catches up afterwards'),
});
export type TransportBehaviour = z.output<typeof transportBehaviour>;

export const USUAL_TRANSPORT: TransportBehaviour = {
  delayMilliseconds: 0,
  repeat: false,
  reorder: false,
  down: false,
};

/** A change that a simulator's books do not allow. */
export class SimulatorRefusal extends Error {}

/** One transaction on a simulator's own tables. Its answers are stored in it too. */
export interface Books<Behaviour> {
  behaviour: Behaviour;
  /** As far as it has been told the time. */
  today: string;
  now: string;
  query<Row = never>(sql: string, parameters?: unknown[]): Promise<Row[]>;
  /** `write` is given the new message's id, which is also returned. It goes out from `peer`, if one is named. */
  answer(write: (id: string) => Draft, peer?: string): string;
}

/** What one simulated system does. The `Simulator` gives it storage and transport. */
export interface Model<Behaviour extends object> {
  name: string;
  bic: string;
  /** Idempotent SQL for its tables. */
  tables: string;
  behaviourSchema: z.ZodObject<Record<string, z.ZodEnum>>;
  defaultBehaviour: Behaviour;
  /** By message family. It ignores the others. */
  receivers: Partial<Record<string, (books: Books<Behaviour>, message: Message) => Promise<void>>>;
  /** Changes to its books that come from outside the ECMS, and are made once rather than remembered. */
  adjustments?: { schema: z.ZodObject; apply(books: Books<Behaviour>, changes: object): Promise<void> };
  /** Learns what it knows by other ways than messages, before anything else in each transaction. */
  catchUp?(books: Books<Behaviour>): Promise<void>;
  /** Takes up what it has left open, after its behaviour has changed. */
  reconsider(books: Books<Behaviour>): Promise<void>;
  inspect(books: Books<Behaviour>): Promise<object>;
}
