import { sql } from './servers';

/** Recomputes positions and totals from the journal alone, and looks for gaps in every outbox. */
export async function expectBooksToAgree(databaseUrl) {
  const differences = await sql(
    databaseUrl,
    `WITH journal AS (
       SELECT pool, unit, account, external_account, to_book AS book, amount FROM journal_line
       UNION ALL SELECT pool, unit, account, external_account, from_book, -amount FROM journal_line
     ), stored AS (
       SELECT pool, isin, account, external_account, book, amount FROM position, LATERAL (VALUES
         ('incoming', incoming), ('available', available), ('reserved', reserved), ('leaving', leaving)
       ) AS books (book, amount)
       UNION ALL SELECT id, 'EUR', NULL, NULL, book, amount FROM pool,
         LATERAL (VALUES ('securities', securities), ('frozen', frozen)) AS books (book, amount)
     )
     SELECT concat_ws(' ', pool, unit, account, book) AS difference FROM (
       SELECT * FROM journal WHERE book IN (SELECT book FROM stored)
       UNION ALL SELECT pool, isin, account, external_account, book, -amount FROM stored
     ) AS both_sides GROUP BY pool, unit, account, external_account, book HAVING sum(amount) <> 0
     UNION ALL SELECT id || ' is not the sum of its positions' FROM pool
       WHERE securities <> (SELECT coalesce(sum(value), 0) FROM position WHERE pool = pool.id)
     UNION ALL SELECT recipient || ' has a gap' FROM outbound_message
       GROUP BY recipient HAVING count(*) <> max(sequence)`,
  );
  expect(differences).toEqual([]);
}
