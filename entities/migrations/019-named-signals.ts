import { forwardOnly } from './forward-only';

const COLUMNS = `
  ALTER TABLE wakeup ADD news jsonb;
  ALTER TABLE pool ADD call_status text;
  ALTER TABLE debt ADD has_workflow boolean NOT NULL DEFAULT false;

  UPDATE pool SET call_status = 'called' WHERE called_on IS NOT NULL;
  UPDATE debt SET has_workflow = true WHERE status = 'held' OR status = 'open' AND (rejection IS NOT NULL OR payment IS NULL);
`;

/** What is open, and had no workflow before, gets one. */
const NEW_WORKFLOWS = `
  INSERT INTO wakeup (process)
  SELECT jsonb_strip_nulls(jsonb_build_object('type', type, 'key', key, 'subject', subject, 'counterparty', counterparty, 'reference', key[2]))
  FROM (
    SELECT DISTINCT 'mpoSettlement', ARRAY[ncb, reference], concat_ws('/', 'operation', ncb, reference), NULL
    FROM operation JOIN pool ON pool.id = operation.pool WHERE status IN ('allotted', 'outstanding') AND type NOT LIKE '%marginal-lending'
    UNION ALL SELECT 'marginCall', ARRAY[counterparty, id], 'margin-call/' || id, counterparty FROM pool WHERE called_on IS NOT NULL
    UNION ALL SELECT 'unpaidDebt', ARRAY[counterparty, id], id, counterparty FROM debt WHERE has_workflow
    UNION ALL SELECT 'counterpartyDefault', ARRAY[counterparty, id], 'default/' || id, counterparty FROM pool WHERE realisation = 'open'
  ) AS open (type, key, subject, counterparty)
`;

export const NamedSignals = forwardOnly('NamedSignals', 19, [COLUMNS, NEW_WORKFLOWS]);
