import { forwardOnly } from './forward-only';

const OWED_SECURITIES = `
  CREATE TABLE owed_security (
    delivery text REFERENCES instruction,
    job text REFERENCES event_job,
    pool text NOT NULL,
    account text NOT NULL,
    isin text NOT NULL,
    external_account text NOT NULL,
    quantity quantity NOT NULL,
    noted_on date NOT NULL,
    ended_on date,
    PRIMARY KEY (delivery, job)
  );
`;

export const OwedSecurities = forwardOnly('OwedSecurities', 10, [OWED_SECURITIES]);
