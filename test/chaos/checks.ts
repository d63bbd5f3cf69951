import { auditDatabase } from '../../cli/commands/audit';
import type { Subject } from '../../domain/processes';
import { createClient } from '../../temporal-config/client';
import type { Installation } from './installation';
import { DEMOBILISING_FILE } from './messages';
import { patiently } from './patient-client';
import type { Workload } from './workload';

// What must hold after a run. Each check returns what breaks it.

const WORKFLOWS_END_WITHIN_MS = 60_000;

/** Waiting for its date, or for T2S, which lacks the securities. */
const RIGHTLY_WAITING = `
  SELECT id, sender, message_id FROM instruction
  WHERE status = 'future-dated' AND settlement_date > (SELECT business_date FROM installation)
    OR status = 'instructed' AND id IN (SELECT reference FROM simulator_t2s.instruction WHERE status = 'pending')`;

const RECORDS = `
  SELECT sender, message_id FROM instruction UNION ALL SELECT sender, message_id FROM cancellation
  UNION ALL SELECT sender, message_id FROM credit_request UNION ALL SELECT sender, reference FROM election`;

const EFFECTS = `
  SELECT format('%s (%s) is stored %s times, made %s records, and ended %s times', id, template, stored, records, endings) AS fault
  FROM (
    SELECT id, template, coalesce(stored, 0) AS stored, coalesce(records, 0) AS records, coalesce(endings, 0) AS endings, waiting
    FROM json_to_recordset($1) AS sent (sender text, id text, template text)
    LEFT JOIN (SELECT sender, message_id AS id, count(*) AS stored FROM inbound_message GROUP BY 1, 2) AS inbox USING (sender, id)
    LEFT JOIN (SELECT sender, message_id AS id, count(*) AS records FROM (${RECORDS}) AS record GROUP BY 1, 2) AS made USING (sender, id)
    LEFT JOIN (SELECT recipient AS sender, in_reply_to AS id, count(outcome) AS endings FROM outbound_message GROUP BY 1, 2) AS ended USING (sender, id)
    LEFT JOIN (SELECT DISTINCT sender, message_id AS id, true AS waiting FROM (${RIGHTLY_WAITING}) AS open) AS waits USING (sender, id)
  ) AS message
  WHERE stored <> 1 OR endings <> CASE WHEN waiting THEN 0 ELSE 1 END
    OR records > 1 OR records = 0 AND template IN ('mobilise', 'demobilise', 'marginal-lending', 'early-repayment')`;

const DOUBLE_REPLIES = `
  SELECT format('%s has been told the same of %s twice, by %s', recipient, subject, type) AS fault FROM outbound_message
  WHERE subject LIKE 'SEC%' AND (type LIKE 'sese.023%' OR type LIKE 'sese.025%' OR xml LIKE '%<AckdAccptd>%')
  GROUP BY recipient, subject, type HAVING count(*) > 1`;

const GAPS = `
  SELECT format('%s has collected %s of its %s messages', bic, collected, last_sequence) AS fault
  FROM json_to_recordset($1) AS bank (bic text, collected bigint) JOIN mailbox ON recipient = bic WHERE collected <> last_sequence`;

/** Replays each pool's free value from the journal. No pool of a run has a relative limit. */
const UNCOVERED = `
  WITH effect AS (
    SELECT pool, step, max(id) AS last_line, bool_or(to_book = 'leaving') AS is_delivery,
      sum(CASE WHEN book IN ('credit', 'frozen', 'committed') THEN -signed
        WHEN book IN ('securities', 'creditClaims', 'triparty', 'external', 'deposits', 'cash', 'cashInterest') THEN signed ELSE 0 END) AS change
    FROM journal_line, LATERAL (VALUES (to_book, amount), (from_book, -amount)) AS entry (book, signed) GROUP BY 1, 2
  )
  SELECT format('Step %s has left pool %s short by %s', step, pool, -free) AS fault
  FROM (SELECT *, sum(change) OVER (PARTITION BY pool ORDER BY last_line) AS free FROM effect) AS running
  WHERE free < 0 AND change < 0 AND (is_delivery OR step LIKE 'triparty_decrease/%'
    OR split_part(step, '/', 2) IN (
      SELECT id FROM claim_file WHERE reference LIKE '${DEMOBILISING_FILE}%'
      UNION ALL SELECT id FROM credit_request WHERE kind = 'marginal-lending'))
  UNION ALL SELECT format('CLM allows pool %s %s, which is more than its %s', id, real_line, suggested_line) FROM pool WHERE real_line > suggested_line`;

const UNFINISHED = `
  SELECT format('%s has not been acted on', process) AS fault FROM wakeup
  UNION ALL SELECT text FROM alert WHERE kind = 'step-failed'
  UNION ALL SELECT format('Message %s is unread', message_id) FROM inbound_message WHERE unread_by IS NOT NULL
  UNION ALL SELECT format('Payment %s is %s', id, status) FROM payment WHERE status IN ('ready', 'sent')
  UNION ALL SELECT format('Decrease %s is %s', id, status) FROM triparty_decrease WHERE status NOT IN ('settled', 'rejected', 'cancelled')
  UNION ALL SELECT format('Event %s is unpaid', reference) FROM corporate_event
    WHERE status IN ('announced', 'entitled') AND payment_date < (SELECT business_date FROM installation)`;

/** A payment without cover waits until the evening of its own day. */
const MAY_RUN = `
  SELECT id FROM (${RIGHTLY_WAITING}) AS open
  UNION ALL SELECT id FROM corporate_event WHERE status IN ('announced', 'entitled')
  UNION ALL SELECT id FROM payment WHERE status = 'awaiting-cover' AND business_date = (SELECT business_date FROM installation)
  UNION ALL SELECT concat_ws('/', 'operation', ncb, reference) FROM operation JOIN pool ON pool.id = operation.pool
    WHERE status IN ('allotted', 'outstanding')
  UNION ALL SELECT 'margin-call/' || id FROM pool WHERE called_on IS NOT NULL
  UNION ALL SELECT id FROM debt WHERE closed_on IS NULL`;

async function runningWithoutReason({ services, temporalAddress }: Installation): Promise<string[]> {
  const mayRun = new Set((await services.database.query<{ id: string }[]>(MAY_RUN)).map(({ id }) => id));
  const client = createClient({ address: temporalAddress, namespace: 'default' });
  const faults: string[] = [];
  try {
    for await (const { workflowId } of client.workflow.list({ query: "ExecutionStatus = 'Running'" })) {
      const { events } = await client.workflow.getHandle(workflowId).fetchHistory();
      const input = events?.[0]?.workflowExecutionStartedEventAttributes?.input?.payloads?.[0]?.data;
      if (!mayRun.has((JSON.parse(Buffer.from(input ?? []).toString()) as Subject).id))
        faults.push(`Workflow ${workflowId} still runs`);
    }
  } finally {
    await client.connection.close();
  }
  return faults;
}

/** A workflow whose worker died after its last step takes some seconds more to end. */
async function stuckWorkflows(installation: Installation): Promise<string[]> {
  const look = async (): Promise<string[]> => {
    const faults = await runningWithoutReason(installation);
    if (faults.length > 0) throw new Error(faults.join('\n'));
    return faults;
  };
  return patiently(look, WORKFLOWS_END_WITHIN_MS).catch((error: unknown) =>
    (error as Error).message.split('\n'),
  );
}

export async function check(
  installation: Installation,
  workload: Workload,
): Promise<Record<string, string[]>> {
  const faultsOf = async (sql: string, rows?: object[]): Promise<string[]> =>
    (
      await installation.services.database.query<{ fault: string }[]>(sql, rows && [JSON.stringify(rows)])
    ).map(({ fault }) => fault);
  return {
    'No answer is a 500, and no bank sees a gap': [...installation.faults, ...workload.faults],
    'Each message has one effect, and has ended or rightly waits': [
      ...(await faultsOf(EFFECTS, [...workload.accepted.values()])),
      ...(await faultsOf(DOUBLE_REPLIES)),
    ],
    'Each bank has collected all that it was sent': await faultsOf(
      GAPS,
      workload.banks.map(({ bic, collected }) => ({ bic, collected })),
    ),
    'Nothing has left a pool, or been lent, without cover': await faultsOf(UNCOVERED),
    'No workflow is stuck': [...(await faultsOf(UNFINISHED)), ...(await stuckWorkflows(installation))],
    'The audit is clean': (await auditDatabase(installation.databaseUrl)).flatMap(
      ({ differences }) => differences,
    ),
  };
}

const COUNTS = `
  SELECT kind || 's' AS what, status FROM instruction UNION ALL SELECT 'cancellations', status FROM cancellation
  UNION ALL SELECT 'credit requests', status FROM credit_request UNION ALL SELECT 'claims files', status FROM claim_file
  UNION ALL SELECT 'triparty decreases', status FROM triparty_decrease UNION ALL SELECT 'elections and votes', status FROM election
  UNION ALL SELECT 'corporate events', status FROM corporate_event UNION ALL SELECT 'payments', status FROM payment`;

export async function counts({ services }: Installation): Promise<string[][]> {
  const rows = await services.database.query<Record<'what' | 'total' | 'statuses', string>[]>(
    `SELECT what, sum(count)::text AS total, string_agg(count || ' ' || status, ', ' ORDER BY count DESC) AS statuses
     FROM (SELECT what, status, count(*) FROM (${COUNTS}) AS record GROUP BY 1, 2) AS counted GROUP BY 1 ORDER BY 1`,
  );
  return rows.map(({ what, total, statuses }) => [what, `${total}: ${statuses}`]);
}
