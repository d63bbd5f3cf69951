import { RowRepository } from '../repository';
import type { Alert } from './alert';

const CLOSE = `
  UPDATE alert SET cause = NULL, status = CASE status WHEN 'open' THEN 'lapsed' ELSE status END,
    decided_at = coalesce(decided_at, $2), note = CASE status WHEN 'open' THEN 'Its cause is gone' ELSE note END
  WHERE cause = ANY($1)`;

const FORGET_ACKNOWLEDGED = "UPDATE alert SET cause = NULL WHERE cause = ANY($1) AND status <> 'open'";

const OPEN_OR_RESTATE = `
  INSERT INTO alert (at, counterparty, kind, subject, text, process, pool, cause, amount)
  SELECT $2, counterparty, kind, subject, text, process, pool, cause, amount FROM jsonb_populate_recordset(NULL::alert, $1)
  ON CONFLICT (cause) DO UPDATE SET (text, amount) = (excluded.text, excluded.amount)
  WHERE (alert.text, alert.amount) IS DISTINCT FROM (excluded.text, excluded.amount)`;

export class AlertRepository extends RowRepository<Alert> {
  /** One whose cause has a task already restates that. */
  async openOrRestate(tasks: Partial<Alert>[], at: Date): Promise<void> {
    await this.query(OPEN_OR_RESTATE, [JSON.stringify(tasks), at]);
  }

  async closeFor(causes: string[], at: Date): Promise<void> {
    await this.query(CLOSE, [causes, at]);
  }

  /** Their causes can then get new tasks. */
  async forgetAcknowledged(causes: string[]): Promise<void> {
    await this.query(FORGET_ACKNOWLEDGED, [causes]);
  }

  causesStartingWith(prefix: string): Promise<string[]> {
    return this.column('SELECT cause FROM alert WHERE cause IS NOT NULL AND starts_with(cause, $1)', [
      prefix,
    ]);
  }
}
