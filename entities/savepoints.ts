import type { EntityManager } from 'typeorm';

/** Does the work inside a transaction and takes it back, which also frees the rows that it has locked. */
export async function doAndUndo(manager: EntityManager, work: () => Promise<unknown>): Promise<void> {
  await manager.query('SAVEPOINT undone');
  await work();
  await manager.query('ROLLBACK TO SAVEPOINT undone');
  await manager.query('RELEASE SAVEPOINT undone');
}
