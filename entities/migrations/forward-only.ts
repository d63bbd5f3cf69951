import type { MigrationInterface, QueryRunner } from 'typeorm';

/** A migration of plain SQL. TypeORM orders migrations by the last 13 digits of their names. */
export function forwardOnly(
  title: string,
  number: number,
  statements: string[],
): new () => MigrationInterface {
  return class {
    readonly name = title + String(number).padStart(13, '0');

    async up(runner: QueryRunner): Promise<void> {
      for (const statement of statements) await runner.query(statement);
    }

    down(): Promise<void> {
      return Promise.reject(new Error('Migrations run forward only. To go back, restore a backup.'));
    }
  };
}
