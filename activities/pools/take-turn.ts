import type { Progress } from '../../domain/processes';
import { getRow } from '../../entities/bulk';
import { consumeWakeups, seeWakeups } from '../gateway/wakeups';
import type { Transaction } from '../transaction';
import { ALREADY_DONE, changePools } from './change-pools';
import type { Ledger } from './ledger';

interface Driven {
  id: string;
  status: string;
  turn: number;
}

export interface Turn<Row> {
  entity: new () => Row;
  id: string;
  turn: number;
  poolsOf(row: Row): (string | null)[];
}

/**
 * Runs one step of a workflow's record through the write path, and stores the record that it returns. A turn
 * that has been taken is not taken again: the workflow is told where the record stands, and goes on from there.
 */
export async function takeTurn<Row extends Driven>(
  tx: Transaction,
  subject: Turn<Row>,
  step: (ledger: Ledger, record: Row) => Promise<{ record: Row; waits: boolean }>,
): Promise<Progress<Row['status']>> {
  const { entity, id, turn } = subject;
  const load = (): Promise<Row> => getRow<Driven>(tx.manager, entity, { id }) as Promise<Row>;
  const [wakeups, unlocked] = await Promise.all([seeWakeups(tx, id), load()]);
  const pools = subject.poolsOf(unlocked).filter((pool) => pool !== null);

  const key = `${tx.manager.dataSource.getMetadata(entity).tableName}/${id}/${turn}`;
  const taking = changePools(tx, { key, pools }, async (ledger) => {
    const outcome = await step(ledger, await locked);
    outcome.record.turn = turn + 1;
    tx.write(entity, [outcome.record], 'update');
    return outcome;
  });

  // Issued behind the locks, and travelling with them.
  const locked: Promise<Row> = load();
  const [taken, stored] = await Promise.all([taking, locked]);
  const { record, waits } = taken === ALREADY_DONE ? { record: stored, waits: false } : taken;
  if (waits) consumeWakeups(tx, wakeups);
  return { status: record.status, turn: record.turn, waits };
}
