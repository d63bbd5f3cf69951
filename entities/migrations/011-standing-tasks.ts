import { forwardOnly } from './forward-only';

const TASKS = `
ALTER TABLE alert ADD cause text UNIQUE, ADD amount numeric;

CREATE TABLE expectation (
  key text PRIMARY KEY,
  sender text NOT NULL,
  party text NOT NULL,
  pool text,
  subject text NOT NULL,
  what text NOT NULL,
  due_at timestamptz NOT NULL,
  is_overdue boolean NOT NULL DEFAULT false
);
CREATE INDEX ON expectation (due_at) WHERE NOT is_overdue;
`;

const CORRECTIONS = `
CREATE TABLE correction (
  id text PRIMARY KEY,
  at timestamptz NOT NULL,
  business_date date NOT NULL,
  kind text NOT NULL,
  party text NOT NULL REFERENCES party,
  pool text REFERENCES pool,
  subject text NOT NULL,
  was text NOT NULL,
  becomes text NOT NULL,
  details jsonb NOT NULL,
  user_id text NOT NULL,
  reason text NOT NULL
);
CREATE INDEX ON correction (party, id);
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON correction EXECUTE FUNCTION refuse_change();
`;

export const StandingTasks = forwardOnly('StandingTasks', 11, [TASKS, CORRECTIONS]);
