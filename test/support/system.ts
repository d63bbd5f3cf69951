import { resolve } from 'node:path';
import { Writable } from 'node:stream';
import { createLogger, format, transports } from 'winston';
import { Lifetime } from '../../cli/lifetime';
import { startSystem } from '../../cli/sandbox/system';
import { installRuntime } from '../../temporal-config/worker';
import { newAsset, PAR } from './assets';
import { Bank } from './bank';
import { expectBooksToAgree } from './books-check';
import { User } from './client';
import { expectAllSentIsValidIso } from './iso-check';
import { TODAY } from './messages';
import { freshInfrastructure, sql } from './servers';

export const WORKFLOW_BUNDLE = resolve(__dirname, '../../dist/temporal-config/workflow-bundle.js');

function logInto(entries) {
  const stream = new Writable({
    objectMode: true,
    write(entry, _encoding, done) {
      entries.push(entry);
      done();
    },
  });
  return createLogger({ format: format.json(), transports: [new transports.Stream({ stream })] });
}

/**
 * A whole system for one test file: API, worker and simulators, on a database and a namespace of its own.
 * When the file ends, every message sent must be valid, the books must agree, and no error may have been logged.
 */
export function useSystem({ date = TODAY } = {}) {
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
      log,
      validation: {},
      workflowBundle: WORKFLOW_BUNDLE,
    };
    Object.assign(system, { databaseUrl }, await startSystem(life, settings));
    system.operator = system.as('operator');
    await system.newAsset({ ISIN_CODE: PAR });
  });

  afterEach(async () => {
    const transport = { delayMilliseconds: 0, repeat: false };
    await system.simulate('t2s', { ...transport, instructions: 'settle', cancellations: 'accept' });
    await system.simulate('clm', { ...transport, creditLines: 'confirm' });
  });

  afterAll(async () => {
    await life.stop();
    await expectAllSentIsValidIso(system.databaseUrl);
    await expectBooksToAgree(system.databaseUrl);
    expect(system.logged.filter(({ level, message }) => level === 'error' || /failed/.test(message))).toEqual(
      [],
    );
  });

  return system;
}
