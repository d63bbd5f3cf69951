import { CLM_BIC, ECMS_BIC, T2S_BIC } from '../../domain/access/parties';
import type { IsoDate } from '../../domain/dates';
import { hasBegun } from '../../domain/day/business-time';
import { previousBusinessDay } from '../../domain/day/calendar';
import { dueAfter } from '../../domain/day/patience';
import type { Transaction } from '../ledger/transaction';

const HOLDINGS = 't2s-statement/';
const CREDIT_LINES = 'clm-statement';

/** A statement that stays away for several evenings is one silence. */
export async function expectStatements(tx: Transaction): Promise<void> {
  const { now, businessDate } = tx.time;
  const dueAt = dueAfter(now, 'statement');
  const accounts = await tx.db.holdingStatements.accountsOn(businessDate);
  for (const { id, ncb, isDue } of accounts) {
    const [key, what] = [HOLDINGS + id, `T2S's statement of ${id}`];
    if (isDue) tx.tasks.expect({ key, sender: T2S_BIC, party: ncb, subject: id, what, dueAt });
    else tx.tasks.stopExpecting(key);
  }
  tx.count('statementsExpected', accounts.filter(({ isDue }) => isDue).length + 1);
  const what = "CLM's statement of credit lines";
  tx.tasks.expect({ key: CREDIT_LINES, sender: CLM_BIC, party: ECMS_BIC, subject: CLM_BIC, what, dueAt });
}

/** One of an earlier evening does not stand for the last. */
export function noteHoldingsStated({ time, tasks }: Transaction, account: string, date: IsoDate): void {
  const lastClosed = hasBegun(time, 'end-of-day')
    ? time.businessDate
    : previousBusinessDay(time.businessDate);
  if (date >= lastClosed) tasks.stopExpecting(HOLDINGS + account);
}

export function noteCreditLinesStated({ tasks }: Transaction): void {
  tasks.stopExpecting(CREDIT_LINES);
}
