import { Feed, type CorporateEvent, type EventJob } from '../../entities';
import { writeRows } from '../../entities/bulk';
import type { Transaction } from '../transaction';

/** The new factor goes on a copy of the latest price. The feed that stands for it tells the audit that values are in flux. */
export async function changeFactor(
  tx: Transaction,
  { isin, factors }: CorporateEvent,
  { id, kind }: EventJob,
): Promise<void> {
  if (
    !factors ||
    (await writeRows(
      tx.manager,
      Feed,
      [{ id, kind: 'pool-factor', loadedAt: tx.time.now, rows: 1, applied: false }],
      'skip',
    )) === 0
  )
    return;
  await tx.manager.query(
    `INSERT INTO price (isin, date, clean_price, theoretical, pool_factor)
     SELECT isin, $2, clean_price, theoretical, $3 FROM price WHERE isin = $1 AND date <= $2 ORDER BY date DESC LIMIT 1
     ON CONFLICT (isin, date) DO UPDATE SET pool_factor = $3`,
    [isin, tx.time.businessDate, kind === 'reversal' ? factors.previous : factors.next],
  );
}
