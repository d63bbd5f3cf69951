import { realiseTriparty } from '../../activities/triparty/realisation';
import { changePools } from '../../activities/ledger/change-pools';
import { transact } from '../../activities/ledger/transaction';
import { Decimal } from '../../domain/money';
import { writeMessage } from '../../messages/gateway/message';
import { writeAllegement } from '../../messages/triparty/decrease';
import { writeTripartyReport } from '../../messages/triparty/report';
import { expectBooksToAgree } from '../support/books-check';
import { useSystem } from '../support/system';

const system = useSystem();

// An agent that the simulator does not play, so that it says only what a test has it say.
const AGENT = 'TPABLUL0XXX';
let agent;
let isin;
let sent = 0;

beforeAll(async () => {
  await system.operator.feed('parties', `bic,name,type\n${AGENT},Other Agent,tpa`);
  agent = await system.newUser('other-agent', AGENT, 'tpa-a2a');
  isin = await system.newAsset({ HAIRCUT: '0' });
});

function post(draft, change = (xml) => xml) {
  const header = {
    from: AGENT,
    to: 'TRGTXECMXXX',
    ncb: null,
    id: `M${++sent}`,
    createdAt: '2022-12-29T07:00:00Z',
  };
  return agent.post(change(writeMessage(header, draft)));
}

const line = ({ code, bic }, amount, quantity = amount) => ({
  ...{
    reference: code,
    counterparty: bic,
    pool: null,
    exposure: new Decimal(amount),
    held: new Decimal(amount),
  },
  stocks: quantity ? [{ isin, quantity: new Decimal(quantity) }] : [],
});
const report = (kind, deals, { date = '2022-12-29', change } = {}) =>
  post(writeTripartyReport(`S${sent}`, date, { kind, sequence: null, deals }), change);

async function allege({ code: deal, bic: counterparty }, amount) {
  const terms = {
    reference: `A${sent}`,
    deal,
    ncb: 'NCBADEF0XXX',
    counterparty,
    newAmount: new Decimal(amount),
  };
  expect((await post(writeAllegement(terms))).status).toBe(202);
  await system.rest();
  return (await system.sentTo(AGENT)).findLast(({ type }) => type.startsWith('colr.019')).xml;
}

async function newBank() {
  const bank = await system.newBank();
  await system.as('ncb-de').put(`/pools/${bank.poolId}/triparty-agents`, { agents: [AGENT] });
  return bank;
}

const valueOf = async (bank) => (await bank.pool()).collateralByKind.triparty;
const tasksOf = async (bic) =>
  (await system.operator.get('/alerts?status=open&limit=1000')).items.filter(
    ({ counterparty, kind }) => counterparty === bic && kind !== 'market-data-stale',
  );
const saying = (text) => [expect.objectContaining({ text: expect.stringContaining(text) })];

test('unknown and unreadable lines spoil only themselves, and their tasks close with the next statement', async () => {
  const bank = await newBank();
  const odd = [line({ code: 'X1', bic: 'NONEDEF0XXX' }, 5), line({ code: 'X2', bic: 'ODDSDEF0XXX' }, 5)];
  const change = (xml) => xml.replace('ODDSDEF0XXX', 'no BIC');
  await report('flows', [line(bank, 1000)]);
  for (const quantity of [900, 800])
    expect((await report('stocks', [...odd, line(bank, 1000, quantity)], { change })).status).toBe(202);
  expect(await valueOf(bank)).toBe('800.00');
  expect(await tasksOf(bank.bic)).toMatchObject([{ kind: 'reconciliation-break', amount: '200.00' }]);
  expect((await tasksOf('TRGTXECMXXX')).map(({ subject }) => subject).sort()).toEqual(['X1', 'X2']);

  await report('stocks', [line(bank, 1000)]);
  expect([await tasksOf(bank.bic), await tasksOf('TRGTXECMXXX')]).toEqual([[], []]);
});

test('a report that is refused as a whole leaves one task and nothing else, and its allegement gets an answer', async () => {
  const bank = await newBank();
  for (const date of ['2022-12-27', '2022-12-30'])
    expect((await report('flows', [line(bank, 1000)], { date })).status).toBe(400);
  expect(await system.sql('SELECT FROM inbound_message WHERE message_id = $1', [`M${sent}`])).toEqual([]);
  expect([await valueOf(bank), await tasksOf('TRGTXECMXXX')]).toEqual([
    '0.00',
    saying('after the business date'),
  ]);
  expect(await allege(bank, 0)).toMatch(/DKNY.*M014/s);
  await report('stocks', []);
  expect(await tasksOf('TRGTXECMXXX')).toEqual([]);
});

test('a release without approval stands until it is put back, and stocks without a deal confirm its approved closure', async () => {
  const bank = await newBank();
  for (const amount of [1000, 400, 700]) await report('flows', [line(bank, amount)]);
  await report('stocks', [line(bank, 700)]);
  expect(await tasksOf(bank.bic)).toMatchObject([{ amount: '300.00' }]);
  await report('flows', [line(bank, 1000)]);
  expect(await tasksOf(bank.bic)).toEqual([]);

  const closing = await newBank();
  await report('flows', [line(closing, 1000)]);
  expect(await allege(closing, 0)).toContain('CONF');
  await report('stocks', []);
  expect((await closing.get(`/pools/${closing.poolId}/triparty-decreases`)).items).toMatchObject([
    { status: 'settled' },
  ]);
  expect((await system.operator.get('/expectations')).items).toEqual([]);
});

test('a realised deal counts for nothing whatever the agent reports, and none of its decreases goes through', async () => {
  const bank = await newBank();
  await report('flows', [line(bank, 1000)]);
  expect(await allege(bank, 600)).toContain('CONF');
  await transact(system.services, {}, (tx) =>
    changePools(tx, { key: 'realisation', pools: [bank.poolId] }, (ledger) =>
      realiseTriparty(ledger, bank.poolId),
    ),
  );
  await report('flows', [line(bank, 2000)]);
  await report('stocks', [line(bank, 2000)]);
  expect(await allege(bank, 500)).toMatch(/DKNY.*T004/s);
  expect((await bank.get(`/pools/${bank.poolId}/triparty-decreases`)).items).toMatchObject([
    { status: 'rejected' },
    { status: 'rejected' },
  ]);
  expect((await bank.get(`/pools/${bank.poolId}/triparty`)).items).toMatchObject([
    { realised: true, value: '0.00' },
  ]);
  expect(await tasksOf(bank.bic)).toEqual(saying('has realised'));
});

test('prices reach the last known stocks without a word of the agent, and the audit notices if they do not', async () => {
  const [still, grown, shrinking] = [await newBank(), await newBank(), await newBank()];
  await report(
    'stocks',
    [still, grown, shrinking].map((bank) => line(bank, 1000)),
  );
  await report('flows', [line(grown, 1500, 0)]);
  await allege(shrinking, 600);
  await system.operator.feed('prices', `isin,date,clean_price\n${isin},2022-12-29,90`);
  await system.rest();
  // The agent may still release 400 of the 900.
  expect(await Promise.all([still, grown, shrinking].map(valueOf))).toEqual(['900.00', '1350.00', '500.00']);
  await expectBooksToAgree(system.databaseUrl);

  const setPrice = (price) => system.sql('UPDATE price SET clean_price = $2 WHERE isin = $1', [isin, price]);
  await setPrice(80);
  await expect(expectBooksToAgree(system.databaseUrl)).rejects.toThrow(`triparty transaction ${still.code}`);
  await setPrice(90);
});
