import { findRows, type Where } from '../bulk';
import { RowRepository } from '../repository';
import { Position } from './position';

export class PositionRepository extends RowRepository<Position> {
  largestFirst(where: Where<Position>): Promise<Position[]> {
    return findRows(this.manager, Position, where, 'ORDER BY available DESC, external_account');
  }
}
