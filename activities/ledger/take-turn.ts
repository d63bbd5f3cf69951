import { unique } from '../../domain/collections';
import { berlinTimestamp } from '../../domain/dates';
import type { BusinessTime } from '../../domain/day/business-time';
import type { Progress } from '../../domain/processes';
import { ALREADY_DONE, changePools } from './change-pools';
import type { Ledger } from './ledger';
import type { Transaction } from './transaction';
import { consumeWakeups, seeWakeups } from './wakeups';

interface Driven {
  id: string;
  status: string;
  turn: number;
  reasons?: { code: string; text?: string | undefined }[];
}

export interface Turn<Row> {
  entity: new () => Row;
  id: string;
  turn: number;
  poolsOf(row: Row): (string | null)[];
  /** When the record's present wait ends at the latest. */
  deadlineOf?(row: Row, time: BusinessTime): Date | undefined;
}

const unlessEmpty = <Item>(items: Item[]): Item[] | undefined => (items.length > 0 ? items : undefined);

/** Where a record stands, and what this transaction has done to it. */
export function progressOf<Row extends Driven>(
  tx: Transaction,
  { id, status, turn, reasons = [] }: Row,
  deadline?: Date,
): Omit<Progress<Row['status']>, 'waits'> {
  return {
    status,
    turn,
    did: unlessEmpty(unique(tx.events.filter(({ subject }) => subject === id).map(({ action }) => action))),
    why: unlessEmpty(reasons.map(({ code, text }) => text ?? code)),
    until: deadline && berlinTimestamp(deadline),
    decisions: unlessEmpty(tx.decisions),
  };
}

/**
 * Runs one step of a workflow's record through the write path, and stores the record that it returns. A turn
 * that has been taken is not taken again: the workflow is told where the record stands, and goes on from there.
 */
export async function takeTurn<Row extends Driven>(
  tx: Transaction,
  subject: Turn<Row>,
  step: (ledger: Ledger, record: Row) => Promise<{ record: Row } & Omit<Progress, 'status' | 'turn'>>,
): Promise<Progress<Row['status']>> {
  const { entity, id, turn } = subject;
  const load = (): Promise<Row> => tx.db.session.rowOf(entity, id);
  const [wakeups, unlocked] = await Promise.all([seeWakeups(tx, id), load()]);
  const pools = subject.poolsOf(unlocked).filter((pool) => pool !== null);

  const key = `${tx.db.session.tableOf(entity)}/${id}/${turn}`;
  const taking = changePools(tx, { key, pools }, async (ledger) => {
    const outcome = await step(ledger, await locked);
    outcome.record.turn = turn + 1;
    tx.write(entity, [outcome.record], 'update');
    return outcome;
  });

  // Issued behind the locks, and travelling with them.
  const locked: Promise<Row> = load();
  const [taken, stored] = await Promise.all([taking, locked]);
  const { record, ...outcome } = taken === ALREADY_DONE ? { record: stored, waits: false } : taken;
  if (outcome.waits) consumeWakeups(tx, wakeups);
  return { ...progressOf(tx, record, subject.deadlineOf?.(record, tx.time)), ...outcome };
}
