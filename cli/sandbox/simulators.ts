import type { Logger } from 'winston';
import type { Services } from '../../activities/ledger/services';
import { loadMarkets } from '../../activities/reference-data/markets';
import { poolFactorOf } from '../../domain/securities/valuation';
import { Operation } from '../../entities';
import { selectRows } from '../../entities/bulk';
import { QuickConnection } from '../../entities/connection';
import { type CashWorld, CLM, clmModel } from '../../simulators/clm';
import { CSD_TABLES, csdModel, type Issuers } from '../../simulators/csd';
import type { Model } from '../../simulators/model';
import { type Peers, Simulator, tablesOf } from '../../simulators/simulator';
import { type EarlierHoldings, T2S_TABLES, t2sModel } from '../../simulators/t2s';
import { TPA } from '../../simulators/tpa';

const CERTIFIED = `
  SELECT external_account AS account, sum(quantity) AS quantity, percent
  FROM custody_movement JOIN asset USING (isin) JOIN tax_rate USING (account)
  WHERE isin = $1 AND effective_date <= $2 AND country = coalesce(issuer_country, left(isin, 2))
  GROUP BY external_account, custody_movement.account, percent HAVING sum(quantity) > 0`;

/** In a sandbox, the issuers' terms, the prices and the rates of tax are those that have been loaded into the ECMS. */
function issuersIn({ db, database }: Services): Issuers {
  const today = async (): Promise<string> => (await db.installation.readClock()).businessDate;
  return {
    today,
    certifiedOn: (isin, date) => database.query(CERTIFIED, [isin, date]),
    async marketsOn(date, isins) {
      const marketOf = await loadMarkets(db, date, isins, []);
      return (isin) => marketOf(isin, '');
    },
    async termsOf(isins) {
      const marketOf = await loadMarkets(db, await today(), isins, []);
      return isins
        .flatMap((isin) => marketOf(isin, '') ?? [])
        .map((market) => ({ asset: market.asset, poolFactor: poolFactorOf(market) }));
    },
  };
}

/** Once the day's interest has been accrued. */
const FOREIGN_CREDIT_DUE = `
  SELECT operation.* FROM operation, installation JOIN day_event USING (business_date)
  WHERE type = 'foreign-currency' AND operation.status = 'outstanding' AND maturity_date <= business_date
    AND name = 'start-of-day' AND day_event.status = 'done'`;

function cashWorldIn({ db, database: { manager } }: Services): CashWorld {
  return {
    today: async () => (await db.installation.readClock()).businessDate,
    foreignCreditDue: async () =>
      (await selectRows(manager, Operation, FOREIGN_CREDIT_DUE, [])).map(
        ({ counterparty, reference, currency, principal, accrued }) => ({
          counterparty,
          operation: reference,
          currency,
          amount: principal.plus(accrued),
        }),
      ),
  };
}

const earlierHoldingsIn =
  ({ database }: Services): EarlierHoldings =>
  async (known) => {
    const feeds = await database.query<{ id: string }[]>(
      "SELECT id FROM feed WHERE kind = 'positions' AND id <> ALL($1)",
      [known],
    );
    if (feeds.length === 0) return [];
    return database.query(
      `SELECT feed, external_account AS account, isin, business_date AS date, sum(quantity) AS quantity FROM opening_balance
     WHERE feed = ANY($1) GROUP BY 1, 2, 3, 4`,
      [feeds.map(({ id }) => id)],
    );
  };

/** The CSD is first: it gives CLM work, so the clock must look at CLM after it. */
export function createSimulators(services: Services, databaseUrl: string, log: Logger): Simulator<object>[] {
  const peers: Peers = new Map();
  const models = [
    csdModel(issuersIn(services)),
    t2sModel(earlierHoldingsIn(services)),
    clmModel(cashWorldIn(services)),
    TPA,
  ] as Model<object>[];
  const database = {
    connectionString: databaseUrl,
    Client: QuickConnection,
    connectionTimeoutMillis: 20_000,
  };
  return models.map((model) => new Simulator(model, database, log, peers));
}

export const SIMULATOR_TABLES = [
  { name: 'csd', tables: CSD_TABLES },
  { name: 't2s', tables: T2S_TABLES },
  CLM,
  TPA,
]
  .map(tablesOf)
  .join('');
