import type { FindOptionsWhere } from 'typeorm';
import { RowRepository } from '../repository';
import type { Approval } from './approval';

export class ApprovalRepository extends RowRepository<Approval> {
  /** Other reads leave the file out. */
  withItsFile(where: FindOptionsWhere<Approval>): Promise<Approval | null> {
    return this.createQueryBuilder('approval').addSelect('approval.file').where(where).getOne();
  }
}
