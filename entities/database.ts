import { TypeOverrides, types } from 'pg';
import { DataSource, DefaultNamingStrategy, type EntityManager, MigrationExecutor } from 'typeorm';
import { schemaForInstallation, schemaOfInstallation } from './back-office/catalogue';
import { BOUNDS, withBounds } from './bounds';
import { QuickConnection } from './connection';
import * as entities from './index';
import { Securities } from './migrations/001-securities';
import { DayAndCredit } from './migrations/002-day-and-credit';
import { UsersAndDecisions } from './migrations/003-users-and-decisions';
import { OtherCollateral } from './migrations/004-other-collateral';
import { CustodyAndBackOffice } from './migrations/005-custody-and-back-office';
import { PoolChanges } from './migrations/006-pool-changes';
import { ReportOrder } from './migrations/007-report-order';
import { Operations } from './migrations/008-operations';
import { OpeningBalances } from './migrations/009-opening-balances';
import { OwedSecurities } from './migrations/010-owed-securities';
import { StandingTasks } from './migrations/011-standing-tasks';
import { Debts } from './migrations/012-debts';
import { MarketGuards } from './migrations/013-market-guards';
import { SecretHoldersAndLoans } from './migrations/014-secret-holders-and-loans';
import { EffectiveDates } from './migrations/015-effective-dates';
import { BondTerms } from './migrations/016-bond-terms';
import { MovedHistory } from './migrations/017-moved-history';
import { FormattedReferences } from './migrations/018-formatted-references';
import { NamedSignals } from './migrations/019-named-signals';
import { WholeMessages } from './migrations/020-whole-messages';
import { LiveSystem } from './migrations/021-live-system';
import { Desk } from './migrations/022-desk';
import { WatchedConnection } from './watched-connection';

export { isDatabaseDown, isTransient } from './outages';

const MIGRATIONS = [
  Securities,
  DayAndCredit,
  UsersAndDecisions,
  OtherCollateral,
  CustodyAndBackOffice,
  PoolChanges,
  ReportOrder,
  Operations,
  OpeningBalances,
  OwedSecurities,
  StandingTasks,
  Debts,
  MarketGuards,
  SecretHoldersAndLoans,
  EffectiveDates,
  BondTerms,
  MovedHistory,
  FormattedReferences,
  NamedSignals,
  WholeMessages,
  LiveSystem,
  Desk,
];
const CONNECTIONS = 20;

/** A new connection has everything to prepare again. */
const IDLE_MS = 300_000;

const snakeCase = (name: string): string => name.replace(/(?<=[a-z0-9])[A-Z]/g, '_$&').toLowerCase();

class SnakeCaseNames extends DefaultNamingStrategy {
  override columnName(property: string): string {
    return snakeCase(property);
  }
}

function typeParsers(): TypeOverrides {
  const parsers = new TypeOverrides();
  // As a Date, a business date would shift with the machine's time zone.
  parsers.setTypeParser(types.builtins.DATE, String);
  // Only counters are bigint, and they stay far below 2^53.
  parsers.setTypeParser(types.builtins.INT8, Number);
  return parsers;
}

/** COPY cannot travel with other statements. Only commands that work through the whole database use it. */
const FOR_COPY = {
  Client: WatchedConnection,
  onConnect: (connection: WatchedConnection) => connection.keepTo(BOUNDS.maintenance),
};

export function openDatabase(
  url: string,
  onIdleError: (error: Error) => void,
  { allowsCopy = false } = {},
): Promise<DataSource> {
  return new DataSource({
    type: 'postgres',
    url,
    entities: Object.values(entities),
    migrations: MIGRATIONS,
    namingStrategy: new SnakeCaseNames(),
    synchronize: false,
    installExtensions: false,
    poolSize: CONNECTIONS,
    connectTimeoutMS: 20_000,
    poolErrorHandler: onIdleError,
    extra: {
      types: typeParsers(),
      application_name: 'ecms',
      idleTimeoutMillis: IDLE_MS,
      siblings: new Set(),
      ...(allowsCopy ? FOR_COPY : { Client: QuickConnection }),
    },
  }).initialize();
}

/** Migrating would found a second, empty installation in front of it. */
export class MisplacedInstallation extends Error {
  constructor(found: string, own: string | null) {
    super(
      `The installation is in the schema ${found}, and the search path begins with ${own ?? 'none'}. Put ${found} first.`,
    );
  }
}

/** Returns the names of the migrations that it ran. Several processes may call it at once. */
export async function migrate(database: DataSource): Promise<string[]> {
  // The lock ends with the transaction, whatever becomes of this process.
  return withBounds(BOUNDS.maintenance, () =>
    database.transaction(async (lockHolder) => {
      await lockHolder.query("SELECT pg_advisory_xact_lock(hashtext('ecms migrations'))");
      const [found, own] = [await schemaOfInstallation(lockHolder), await schemaForInstallation(lockHolder)];
      if (found !== undefined && found !== own) throw new MisplacedInstallation(found, own);
      const ran = await database.runMigrations({ transaction: 'all' });
      return ran.map((migration) => migration.name);
    }),
  );
}

/** Brings an empty database to an earlier state, within a transaction. False if a migration is not known. */
export async function runOnly({ dataSource, queryRunner }: EntityManager, names: string[]): Promise<boolean> {
  const executor = new MigrationExecutor(dataSource, queryRunner);
  const wanted = (await executor.getPendingMigrations()).filter(({ name }) => names.includes(name));
  for (const migration of wanted) await executor.executeMigration(migration);
  return wanted.length === names.length;
}

export async function isMigrated(database: DataSource): Promise<boolean> {
  return !(await database.showMigrations());
}
