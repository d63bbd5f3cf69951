import { Correction } from '../../entities';
import { idOf } from '../../entities/bulk';
import type { Transaction } from './transaction';

export type NewCorrection = Omit<Correction, 'id' | 'at' | 'businessDate' | 'details'> &
  Partial<Pick<Correction, 'details'>>;

/** Says who has mended what, and why. The caller books the difference in the same transaction. */
export async function recordCorrection(tx: Transaction, entry: NewCorrection): Promise<Correction> {
  const { now: at, businessDate } = tx.time;
  const correction = {
    id: idOf('COR', await tx.db.session.nextArrival()),
    at,
    businessDate,
    details: {},
    ...entry,
  };
  const { id, kind, party, subject, was, becomes, reason } = correction;
  tx.write(Correction, [correction]);
  tx.record({ party, action: `correction.${kind}`, subject, details: { id, was, becomes, reason } });
  return correction;
}
