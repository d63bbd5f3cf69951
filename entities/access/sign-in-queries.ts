import { Queries } from '../repository';

const IDLE_MINUTES = 15;

const LONGEST_SESSION = '12 hours';

const IS_ALIVE = `active_at > now() - interval '${IDLE_MINUTES} minutes' AND opened_at > now() - interval '${LONGEST_SESSION}'`;

/** Sessions, and attempts to open one. */

export class SignInQueries extends Queries {
  async open(secretHash: string, user: string): Promise<void> {
    await this.query(`DELETE FROM session WHERE NOT (${IS_ALIVE})`);
    await this.query('INSERT INTO session (secret_hash, user_id) VALUES ($1, $2)', [secretHash, user]);
  }

  /** Nothing for a session that has expired. */
  async userOf(secretHash: string): Promise<string | undefined> {
    return (
      await this.column<string>(`SELECT user_id FROM session WHERE secret_hash = $1 AND ${IS_ALIVE}`, [
        secretHash,
      ])
    )[0];
  }

  async keepAlive(secretHash: string): Promise<void> {
    await this.query('UPDATE session SET active_at = now() WHERE secret_hash = $1', [secretHash]);
  }

  async close(secretHash: string): Promise<void> {
    await this.query('DELETE FROM session WHERE secret_hash = $1', [secretHash]);
  }

  async closeAllOf(user: string): Promise<void> {
    await this.query('DELETE FROM session WHERE user_id = $1', [user]);
  }

  /** Returns how many the source has made, this one included. */
  countAttempt(source: string): Promise<number> {
    return this.value(
      `INSERT INTO sign_in_attempt AS earlier (source, count) VALUES ($1, 1)
       ON CONFLICT (source) DO UPDATE SET count = earlier.count + 1 RETURNING count`,
      [source],
    );
  }

  async takeBackAttempt(source: string): Promise<void> {
    await this.query('UPDATE sign_in_attempt SET count = count - 1 WHERE source = $1', [source]);
  }

  async forgetAttempts(source: string): Promise<void> {
    await this.query('DELETE FROM sign_in_attempt WHERE source = $1', [source]);
  }

  async forgetAttemptsOlderThan(minutes: number): Promise<void> {
    await this.query("DELETE FROM sign_in_attempt WHERE since < now() - $1 * interval '1 minute'", [minutes]);
  }
}
