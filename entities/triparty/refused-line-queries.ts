import { Queries } from '../repository';

/** A transaction whose last line in a report did not count. The row goes when one does. */
export interface RefusedLine {
  agent: string;
  reference: string;
  /** Whose task it is. */
  party: string;
  /** The report that had it. Null once the agent's stocks no longer do. */
  report: string | null;
}

const NOTE_LINES = `
  INSERT INTO triparty_refused_line SELECT * FROM jsonb_populate_recordset(NULL::triparty_refused_line, $1)
  ON CONFLICT (agent, reference, party) DO UPDATE SET report = excluded.report`;

export class RefusedLineQueries extends Queries {
  of(agent: string): Promise<RefusedLine[]> {
    return this.query('SELECT * FROM triparty_refused_line WHERE agent = $1 ORDER BY report, party', [agent]);
  }

  async note(lines: RefusedLine[]): Promise<void> {
    await this.query(NOTE_LINES, [JSON.stringify(lines)]);
  }

  forget(agent: string, references: string[]): Promise<RefusedLine[]> {
    return this.returning('DELETE FROM triparty_refused_line WHERE agent = $1 AND reference = ANY($2)', [
      agent,
      references,
    ]);
  }

  /** Those of the agent's other reports no longer have one. */
  endThoseBefore(agent: string, report: string): Promise<RefusedLine[]> {
    return this.returning(
      'UPDATE triparty_refused_line SET report = NULL WHERE agent = $1 AND report <> $2',
      [agent, report],
    );
  }

  private returning(sql: string, parameters: unknown[]): Promise<RefusedLine[]> {
    return this.query(`WITH ended AS (${sql} RETURNING *) SELECT * FROM ended`, parameters);
  }
}
