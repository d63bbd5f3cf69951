import { auditAccess } from './access';
import type { Check, Query } from './check';
import { auditClaims, auditClaimValues } from './claims';
import { auditAccruals, auditPayments } from './credit';
import { auditCustody } from './custody';
import { auditDayFiles } from './day-files';
import { auditDebts } from './debts';
import { auditEndings } from './endings';
import { auditJournal } from './journal';
import { auditMarketData } from './market-data';
import { auditSimulators } from './simulators';
import { auditTriparty } from './triparty';
import { auditValues } from './values';

export type { Check };

const IS_REVALUING = `
  SELECT EXISTS (SELECT FROM feed WHERE NOT applied AND waiting_file IS NULL)
    OR EXISTS (SELECT FROM day_event WHERE name = 'start-of-day' AND status = 'running') AS revaluing`;

/**
 * Recomputes the books. It shares no logic with the code that it checks, only tables of figures. `query` runs in
 * a transaction that has just begun, so all checks see one instant, while the system goes on working.
 */
export async function audit(query: Query): Promise<Check[]> {
  await query('SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY');
  // Every cursor is read to its end.
  await query('SET LOCAL cursor_tuple_fraction = 1');
  const [state] = await query<{ revaluing: boolean }>(IS_REVALUING);
  const values = state?.revaluing
    ? [
        {
          name: 'Values and accrued interest',
          compared: 0,
          differences: [],
          skipped: 'a revaluation is under way',
        },
      ]
    : [await auditValues(query), await auditClaimValues(query), ...(await auditAccruals(query))];
  return [
    ...(await auditJournal(query)),
    ...values,
    ...(await auditMarketData(query)),
    ...(await auditClaims(query)),
    ...(await auditTriparty(query)),
    ...(await auditCustody(query)),
    ...(await auditDayFiles(query)),
    ...(await auditPayments(query)),
    ...(await auditDebts(query)),
    ...(await auditEndings(query)),
    ...(await auditAccess(query)),
    ...(await auditSimulators(query)),
  ];
}
