import { forwardOnly } from './forward-only';

const OPERATIONS = `
  ALTER TABLE wakeup ADD lane text NOT NULL
    GENERATED ALWAYS AS (coalesce(process ->> 'counterparty', '') || '/' || (process ->> 'type')) STORED;
  CREATE INDEX ON wakeup (lane, subject, id);

  ALTER TABLE delivery ADD asked_at timestamptz;

  CREATE TABLE worker_heartbeat (worker text PRIMARY KEY, at timestamptz NOT NULL);
`;

export const Operations = forwardOnly('Operations', 8, [OPERATIONS]);
