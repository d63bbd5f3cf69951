import { resolve } from 'node:path';
import { Writable } from 'node:stream';
import { isDeepStrictEqual } from 'node:util';
import { createLogger, format, transports } from 'winston';
import { Lifetime } from '../../cli/lifetime';
import { runWorker } from '../../cli/parts';
import { startSystem } from '../../cli/sandbox/system';
import { nextBusinessDay } from '../../domain/day/calendar';
import { installRuntime } from '../../temporal-config/worker';
import { newAsset, PAR } from './assets';
import { Bank } from './bank';
import { expectBooksToAgree } from './books-check';
import { User } from './client';
import { expectAllSentIsValidIso } from './iso-check';
import { TODAY } from './messages';
import { freshInfrastructure, sql } from './servers';

export const WORKFLOW_BUNDLE = resolve(__dirname, '../../dist/temporal-config/workflow-bundle.js');

export const SIGN_IN_KEY = 'key-of-the-link';

export function logInto(entries) {
  const stream = new Writable({
    objectMode: true,
    write(entry, _encoding, done) {
      entries.push(entry);
      done();
    },
  });
  return createLogger({ format: format.json(), transports: [new transports.Stream({ stream })] });
}

export const troubleIn = (logged) =>
  logged.filter(({ level, message }) => level === 'error' || (level === 'warn' && /failed/.test(message)));

/**
 * A whole system for one test file: API, worker and simulators, on a database and a namespace of its own.
 * When the file ends, every message sent must be valid, the books must agree, and no error may have been logged.
 */
export function useSystem({
  date = TODAY,
  feedsAtOnce = true,
  pushHosts = [],
  requestsAMinute,
  hasCarelessCsd,
  ...world
} = {}) {
  const life = new Lifetime();
  const tokens = (user) => `token-of-${user}`;
  const system = {
    life,
    logged: [],
    as: (user) => new User(system.url, tokens(user)),
    newBank: (ncb) => Bank.found(system.operator, ncb),
    newAsset: (fields, price) => newAsset(system.operator, fields, price),
    simulate: (name, behaviour) => system.operator.put(`/sandbox/simulators/${name}`, behaviour),
    booksOf: async (name) => (await system.operator.get(`/sandbox/simulators/${name}`)).books,
    clock: () => system.operator.get('/sandbox/clock'),
    moveTo: (to) => system.operator.ok('POST', '/api/v1/sandbox/clock', { to }),
    /** Returns once all that can proceed has done so. */
    rest: async () => system.moveTo((await system.clock()).now),
    /** To a time on the next business day. */
    nextDay: async (time = '08:00') =>
      system.moveTo(`${nextBusinessDay((await system.clock()).businessDate)}T${time}`),
    today: async (time) => system.moveTo(`${(await system.clock()).businessDate}T${time}`),
    cashOf: async ({ bic }) => (await system.booksOf('clm')).accounts.find(({ owner }) => owner === bic),
    setCash: ({ bic }, balance) => system.simulate('clm', { balances: { [bic]: balance } }),
    alertsOf: async ({ bic }) =>
      (await system.as('ncb-de').get('/alerts?limit=1000')).items
        .filter(({ counterparty }) => counterparty === bic)
        .reverse(),
    /** Runs `work` while there is no worker, and then starts a new one. */
    async withoutWorker(work) {
      await system.worker.stop();
      try {
        await work();
      } finally {
        system.worker = await runWorker(life, system.services, system.temporal, WORKFLOW_BUNDLE);
      }
    },
    async newUser(id, party, ...roles) {
      const { token } = await system.operator.ok('POST', '/api/v1/users', { id, party, roles });
      return new User(system.url, token);
    },
    sql: (text, parameters) => sql(system.databaseUrl, text, parameters),
    sentTo: (bic) =>
      system.sql('SELECT * FROM outbound_message WHERE recipient = $1 ORDER BY sequence', [bic]),
  };

  beforeAll(async () => {
    const log = logInto(system.logged);
    installRuntime(log);
    const { databaseUrl, temporal } = await freshInfrastructure();
    const settings = {
      databaseUrl,
      temporal,
      port: 0,
      date,
      tokens,
      signInKey: SIGN_IN_KEY,
      pushHosts,
      log,
      validation: {},
      feedsAtOnce,
      requestsAMinute,
      workflowBundle: WORKFLOW_BUNDLE,
      ...world,
    };
    Object.assign(system, { databaseUrl }, await startSystem(life, settings));
    system.operator = system.as('operator');
    await system.newAsset({ ISIN_CODE: PAR });
  });

  afterEach(async () => {
    for (const name of ['t2s', 'tpa', 'csd', 'clm']) {
      const { behaviour, usualBehaviour } = await system.operator.get(`/sandbox/simulators/${name}`);
      if (!isDeepStrictEqual(behaviour, usualBehaviour)) await system.simulate(name, usualBehaviour);
    }
  });

  afterAll(async () => {
    await life.stop();
    await expectAllSentIsValidIso(system.databaseUrl, hasCarelessCsd);
    await expectBooksToAgree(system.databaseUrl);
    expect(troubleIn(system.logged)).toEqual([]);
  });

  return system;
}
