import { forwardOnly } from './forward-only';

const OPENING_BALANCES = `
  CREATE TABLE opening_balance (
    account text,
    isin text,
    external_account text,
    quantity quantity NOT NULL,
    business_date date NOT NULL,
    feed text NOT NULL,
    PRIMARY KEY (account, isin, external_account)
  );
  CREATE INDEX ON opening_balance (feed);

  -- What has come onto an account, or below zero what has left it.
  CREATE VIEW custody_movement AS
  SELECT id, step, business_date, pool, account, external_account, unit AS isin,
    CASE from_book WHEN 'custody' THEN amount ELSE -amount END AS quantity
  FROM journal_line WHERE external_account IS NOT NULL AND 'custody' IN (from_book, to_book);
`;

const FULL_SIZE = `
  CREATE INDEX ON asset (isin) WHERE eligible;
  CREATE INDEX ON party (ncb);
  CREATE INDEX ON party (group_manager) WHERE group_manager IS NOT NULL;

  DO $$ BEGIN
    ALTER TABLE day_file ALTER content SET COMPRESSION lz4;
  EXCEPTION WHEN feature_not_supported THEN NULL;
  END $$;
`;

export const OpeningBalances = forwardOnly('OpeningBalances', 9, [OPENING_BALANCES, FULL_SIZE]);
