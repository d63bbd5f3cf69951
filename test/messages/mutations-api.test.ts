import fc from 'fast-check';
import { gzipSync } from 'node:zlib';
import { PAR } from '../support/assets';
import { useSystem } from '../support/system';
import { FEED_SAMPLES, forms, saved, withOddCells } from './feed-samples';
import { MESSAGE_SAMPLES, mutationsOf } from './message-samples';
import { workbook, zip } from './workbook';

// A relayed notice is only as valid as the CSD's.
const system = useSystem({ hasCarelessCsd: true });

const EFFORT = Number(process.env.MUTATIONS ?? 1);
const ROLES = {
  NOVADEF0XXX: 'counterparty-a2a',
  ALFADEF0XXX: 'counterparty-a2a',
  NCBADEF0XXX: 'ncb-officer',
  CSDADEF0XXX: 'csd-a2a',
  TPAALUL0XXX: 'tpa-a2a',
  TRGTXE2SXXX: 't2s-a2a',
  TRGTXEPMCLM: 'clm-a2a',
};
/** Others refer to these, and get further once they are known. */
const OPENING = /colr\.022|seev\.0[03]1/;
const OF_THE_OPERATOR = /assets|asset-terms|prices|^(fx|key)-rates|^haircuts|institutions|reserve/;

function upload(kind, file) {
  if (kind === 'instructions')
    return system.as('nova-a2a').request('POST', '/api/v1/instruction-files', file);
  return system
    .as(OF_THE_OPERATOR.test(kind) ? 'operator' : 'ncb-de')
    .request('POST', `/api/v1/feeds/${kind}`, file);
}

test('every route that takes a table takes it as .xlsx, .gz and .zip', async () => {
  const packings = [
    (rows) => workbook(rows),
    (rows) => gzipSync(workbook(rows)),
    (rows) => zip({ a: rows.map((cells) => cells.join(';')).join('\n') }),
  ];
  const answers = [];
  for (const [index, { kind, rows }] of FEED_SAMPLES.entries()) {
    const { status, body } = await upload(kind, packings[index % packings.length](rows));
    answers.push([kind, status < 300 ? body.rows : body]);
  }
  expect(answers).toEqual(FEED_SAMPLES.map(({ kind, rows }) => [kind, rows.length - 1]));
});

test('prices for an unknown ISIN load with a note', async () => {
  const prices = (...isins) =>
    system.operator.feed(
      'prices',
      `isin,date,clean_price\n${isins.map((isin) => `${isin},2022-12-28,100`).join('\n')}`,
    );
  expect(await prices(PAR)).toEqual({ rows: 1 });
  expect(await prices(PAR, 'XS000UNKNOW1')).toEqual({
    rows: 2,
    notes: [expect.stringMatching(/on no list.*: XS000UNKNOW1$/)],
  });
});

test('no mutated message gets a 500', async () => {
  const failed = [];
  // Users of their own, since all that the simulators' users send must be valid.
  const senders = {};
  for (const [party, role] of Object.entries(ROLES))
    senders[party] = await system.newUser(`careless-${party.toLowerCase()}`, party, role);
  await system.as('ncb-de').put('/pools/DE-NOVA-01/triparty-agents', { agents: ['TPAALUL0XXX'] });
  for (const { from, xml } of MESSAGE_SAMPLES.filter(({ name }) => OPENING.test(name)))
    await senders[from].send(xml);

  let sent = 0;
  for (const [seed, { name, from, xml }] of MESSAGE_SAMPLES.entries()) {
    for (const mutated of fc.sample(mutationsOf(xml), { seed, numRuns: 2 * EFFORT })) {
      const fresh = mutated.replace(/(?<=<BizMsgIdr>)[^<]*/g, () => `MUTATED-${++sent}`);
      const { status } = await senders[from].post(fresh);
      if (![202, 400].includes(status)) failed.push({ name, status, fresh });
    }
  }
  expect(failed).toEqual([]);
});

test('no mutated file gets a 500', async () => {
  const failed = [];
  for (const [seed, { kind, rows }] of FEED_SAMPLES.entries()) {
    for (const [odd, form] of fc.sample(fc.tuple(withOddCells(rows), forms), { seed, numRuns: EFFORT })) {
      const { status } = await upload(kind, saved(odd, form));
      if (![200, 202, 422].includes(status)) failed.push({ kind, status, odd });
    }
  }
  expect(failed).toEqual([]);
  await system.rest();
});
