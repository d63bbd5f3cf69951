import { forwardOnly } from './forward-only';

const REVALUATIONS = `
  -- The parts of a date's journal that are not movements.
  CREATE TABLE pool_revaluation (
    pool text REFERENCES pool,
    business_date date,
    book text,
    cause text,
    amount euro NOT NULL,
    PRIMARY KEY (pool, business_date, book, cause)
  );

  -- Earlier revaluations are known by their steps. Their inputs were not kept, so they cannot be split.
  INSERT INTO pool_revaluation
  SELECT pool, business_date, book, CASE WHEN book IN ('deposits', 'cashInterest') THEN 'interest' ELSE 'unsplit' END, sum(signed)
  FROM journal_line, LATERAL (VALUES (to_book, amount), (from_book, -amount)) AS side (book, signed)
  WHERE unit = 'EUR' AND book IN ('securities', 'creditClaims', 'credit', 'deposits', 'cashInterest')
    AND step ~ '^day/.*/revalueAndAccrue/|^feed/(eligible-assets|prices|asset-terms|fx-rates|haircuts|institutions|key-rates|close-links|parties)-'
  GROUP BY pool, business_date, book;
`;

export const PoolChanges = forwardOnly('PoolChanges', 6, [REVALUATIONS]);
