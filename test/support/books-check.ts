import { auditDatabase } from '../../cli/commands/audit';

export async function differencesIn(databaseUrl) {
  return (await auditDatabase(databaseUrl)).flatMap((check) => check.differences);
}

export async function expectBooksToAgree(databaseUrl) {
  expect(await differencesIn(databaseUrl)).toEqual([]);
}
