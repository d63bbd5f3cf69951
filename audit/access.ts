import { compareInSql, type Check, type Query } from './check';

// The trail of release 0.2.0 does not say who was handed a secret, and its approvals were not held to that.
const PAIRS = `
  WITH handover AS (
    SELECT id, subject, details -> 'handedTo' AS receivers,
      lead(id) OVER (PARTITION BY subject, replace(action, 'user.created', 'user.token-replaced') ORDER BY id) AS ended
    FROM audit_event WHERE action LIKE 'user.%' AND details ? 'handedTo'
  )
  SELECT 'number of secrets that one of the pair of approval ' || approval.id || ' held of the other' AS what, 0 AS expected, (
    SELECT count(*) FROM handover WHERE handover.id < approved.id AND (ended IS NULL OR ended > approved.id)
      AND (handover.subject = entered_by AND receivers ? decided_by OR handover.subject = decided_by AND receivers ? entered_by)
  ) AS stored
  FROM approval JOIN audit_event AS approved ON approved.subject = approval.id AND action = 'approval.approved'`;

export async function auditAccess(query: Query): Promise<Check[]> {
  return [await compareInSql(query, 'Approvals against who was handed which secret', PAIRS)];
}
