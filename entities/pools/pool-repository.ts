import { findRows } from '../bulk';
import { RowRepository } from '../repository';
import { Pool } from './pool';

export class PoolRepository extends RowRepository<Pool> {
  /** In sorted order, so that two steps can never wait for each other. */
  lockInOrder(ids: string[]): Promise<Pool[]> {
    return findRows(this.manager, Pool, { id: ids }, 'ORDER BY id FOR NO KEY UPDATE');
  }
}
