import {
  claimsPage,
  demobilise,
  fileStatusOf,
  linesOf,
  loansOf,
  mobilise,
  rate,
  register,
  runFile,
  setAmount,
  update,
} from '../support/claims';
import { useProcesses } from '../support/command';
import { eventually } from '../support/eventually';
import { holdLocks, waitersFor } from '../support/locks';
import { envelope, textOf } from '../support/messages';
import { describeWithShared, shared } from '../support/shared';
import { useSystem } from '../support/system';

const processes = useProcesses();
const system = useSystem({ date: '2026-12-21' });

const DATE = '2026-12-21';
const loan = (reference, fields) => register(reference, { MaturityDt: '2027-11-30', ...fields });
const page = (bank, instructions, options) => claimsPage(bank, instructions, { date: DATE, ...options });
const collateralOf = async (bank) => (await bank.pool()).collateral;

async function bankWithLoans(...references) {
  const bank = await system.newBank();
  await runFile(bank, [...references.flatMap((each) => [loan(each), mobilise(each)]), rate('GOOD', '0.05')]);
  await system.rest();
  return bank;
}

describeWithShared("a bank's own file", () => {
  test('is accepted as it is laid out, with a header or without', async () => {
    const nova = system.as('nova-a2a');
    await nova.feed(
      'credit-claims',
      loansOf({ code: 'DE-NOVA' }, 'LOAN-0001,Bakery,1000000,2027-06-30,fixed,0.05'),
    );
    const file = shared('inputs/claims-amount-update.xml').toString();
    expect(linesOf(await nova.run(file))).toEqual(['CCOAU LOAN-0001 COMP']);
    expect((await nova.get('/pools/DE-NOVA-01')).collateral).toBe('690000.00');

    const wrapped = envelope({ type: 'colr.xxx.creditclaimsfile', body: '' }).replace(
      /<Document.*Document>/s,
      /<Document.*/s.exec(file)[0],
    );
    expect(fileStatusOf((await nova.run(wrapped))[0])).toBe('RJCT K002');
  });
});

test('all seven types are applied in their phases, whatever their order in the file', async () => {
  const bank = await system.newBank();
  const instructions = [
    demobilise('B'),
    mobilise('A'),
    mobilise('B'),
    setAmount('A', '2000000'),
    update('A', { MaturityDt: '2030-12-21' }),
    rate('GOOD', '0.05'),
    rate('GOOD', '0.3', 'RU'),
    loan('A'),
    loan('B'),
  ];
  const [report] = await bank.run(page(bank, instructions));
  expect(linesOf([report])).toEqual(
    ['CCR A', 'CCR B', 'RR', 'RU', 'CCOAU A', 'CCU A', 'MOB A', 'MOB B', 'DEMOB B'].map(
      (line) => `${line} COMP`,
    ),
  );
  const id = textOf(report.xml, 'ECMSCCId');
  expect(id).toMatch(/^DECC\w{11}$/);
  // Step 3, four years, fixed: 35% off.
  expect((await bank.steady()).creditLine.real).toBe('1300000.00');
  expect((await bank.get(`/claims/${id}/history`)).items.map(({ what }) => what)).toEqual([
    'mobilised',
    'updated',
    'amount-updated',
    'registered',
  ]);
  expect((await bank.get('/claim-files')).items).toMatchObject([
    { status: 'done', progress: { total: 9, settled: 9, rejected: 0 } },
  ]);
});

test('the good instructions are applied, and each bad one is reported with all its rules', async () => {
  const bank = await system.newBank();
  const ineligible = {
    DOLLAR: [{ currency: 'USD', Subord: true }, 'K017 K018'],
    PAST: [{ MaturityDt: DATE }, 'K019'],
    ENGLISH: [{ GovLawCtryCd: 'GB' }, 'K020'],
    OWN: [{ Guarntr: { Id: 'SELF', Riad: `DE-${bank.code}` } }, 'K021'],
    UNRATED: [{ Dbtr: { Id: 'NOBODY' } }, 'K022'],
    SMALL: [{ amount: '24999.99' }, 'K023'],
    ABROAD: [{ amount: '499999.99', GovLawCtryCd: 'FR' }, 'K023'],
  };
  const lines = await runFile(bank, [
    loan('LEAST', { amount: '25000', InstrId: 'ONCE' }),
    loan('LEAST-ABROAD', { amount: '500000', Guarntr: { Id: 'PARENT', Ctry: 'FR' } }),
    ...Object.entries(ineligible).flatMap(([reference, [fields]]) => [
      loan(reference, fields),
      mobilise(reference),
    ]),
    loan('LEAST'),
    loan('BARE', { SetOffRiskInd: undefined }),
    rate('GOOD', '0.1'),
    rate('GOOD', '0.2'),
    setAmount('LEAST', '1', { InstrId: 'ONCE' }),
    setAmount('LEAST', '1', { currency: 'CHF' }),
    setAmount('LEAST', '1', { ECMSCCId: 'DECC00000000001' }),
    mobilise('LEAST', { AcctId: 'DE-NOVA-CC1' }),
    mobilise('LEAST', { SttlmDt: '2026-12-18' }),
    mobilise('LEAST', { SttlmDt: '2027-01-01' }),
    mobilise('LEAST'),
    mobilise('LEAST'),
    mobilise('LEAST-ABROAD'),
    demobilise('SMALL'),
  ]);
  expect(lines.filter((line) => line.includes('RJCT')).map((line) => line.replace(' RJCT', ''))).toEqual([
    'CCR LEAST K009',
    'CCR BARE K008',
    'RR K013',
    'CCOAU LEAST K005',
    'CCOAU LEAST K011',
    'CCOAU LEAST K010',
    ...Object.entries(ineligible).map(([reference, [, codes]]) => `MOB ${reference} ${codes}`),
    'MOB LEAST K014',
    'MOB LEAST K007',
    'MOB LEAST K006',
    'MOB LEAST K016',
    'DEMOB SMALL K025',
  ]);
  expect(await collateralOf(bank)).toBe('483000.00');
  const [{ id }] = (await bank.get('/claim-files')).items;
  expect(await bank.get(`/claim-files/${id}/instructions?status=rejected&offset=2&limit=2`)).toMatchObject({
    total: 18,
    items: [{ subject: 'GOOD' }, { type: 'CCOAU' }],
  });
});

test('a file in pages waits for its last, and wrong counters, a missing page or a foreign sender change nothing', async () => {
  const bank = await system.newBank();
  const [first, second] = [[mobilise('A'), rate('GOOD', '0.05')], [loan('A')]];
  const send = async (options, firstOptions) => {
    await bank.send(page(bank, first, { reference: 'PAGED', isLast: false, ...firstOptions }));
    return fileStatusOf((await bank.run(page(bank, second, { reference: 'PAGED', page: 2, ...options })))[0]);
  };
  expect(await send({}, { counters: { NbOfMob: 2 } })).toBe('RJCT K004');
  expect(await send({ page: 3 })).toBe('RJCT K003');
  expect(
    fileStatusOf((await system.as('alfa-a2a').run(page({ ...bank, bic: 'ALFADEF0XXX' }, second)))[0]),
  ).toBe('RJCT K001');
  expect((await bank.get('/claims')).total).toBe(0);

  expect(await send({})).toBe('COMP');
  expect(await collateralOf(bank)).toBe('920000.00');
});

test('a file that is sent twice has one effect, under the same BizMsgIdr or another', async () => {
  const bank = await bankWithLoans('A');
  const instructions = [setAmount('A', '500000')];
  const send = (id) => bank.run(page(bank, instructions, { reference: 'TWICE', id }));
  await send('FIRST');
  await runFile(bank, [setAmount('A', '100000')]);
  expect((await send('FIRST')).map(fileStatusOf)).toEqual(['COMP']);
  expect((await send('SECOND')).map(fileStatusOf)).toEqual(['RJCT K002']);
  expect(await collateralOf(bank)).toBe('92000.00');
});

test('a worker that dies in the middle of a file leaves one effect, and later files keep their order', async () => {
  const bank = await system.newBank();
  const references = Array.from({ length: 3000 }, (_, index) => `L${index}`);
  const { address, namespace } = system.temporal.settings;
  await system.withoutWorker(async () => {
    // The first mobilisation needs the journal, so the worker is killed with the registrations done.
    const blocker = await holdLocks(system.databaseUrl, 'LOCK TABLE journal_line IN SHARE MODE');
    await bank.send(
      page(bank, [...references.flatMap((each) => [loan(each), mobilise(each)]), rate('GOOD', '0.05')], {
        id: 'LARGE',
      }),
    );
    await bank.send(page(bank, [demobilise('L2999')], { id: 'AFTER' }));
    const worker = processes.start(['worker'], {
      env: { DATABASE_URL: system.databaseUrl, TEMPORAL_ADDRESS: address, TEMPORAL_NAMESPACE: namespace },
    });
    await eventually(async () =>
      expect(await waitersFor(system.databaseUrl, 'journal_line')).toHaveLength(1),
    );
    expect((await bank.get('/claim-files')).items[1].progress).toEqual({
      total: 6001,
      settled: 3001,
      rejected: 0,
    });
    await worker.stop('SIGKILL');
    await blocker.end();
  });
  const lines = linesOf(await bank.ended('LARGE'));
  expect([lines.length, lines.filter((line) => !line.endsWith('COMP'))]).toEqual([6001, []]);
  expect(linesOf(await bank.ended('AFTER'))).toEqual(['DEMOB L2999 COMP']);
  expect(await collateralOf(bank)).toBe(`${2999 * 920_000}.00`);
});

test('a demobilisation needs cover and a lower credit line', async () => {
  const bank = await bankWithLoans('A', 'B', 'C');
  await bank.freeze('1840000');
  await bank.steady();
  await system.simulate('clm', { creditLines: 'refuse' });
  expect(await runFile(bank, [demobilise('A')])).toEqual(['DEMOB A RJCT K027']);
  expect(await collateralOf(bank)).toBe('2760000.00');

  await system.simulate('clm', { creditLines: 'hold-decreases' });
  const id = await bank.send(page(bank, [demobilise('A'), demobilise('B')]));
  await system.rest();
  expect((await bank.get('/claims')).items.map(({ status }) => status)).toEqual([
    'leaving',
    'mobilised',
    'mobilised',
  ]);
  await system.simulate('clm', { creditLines: 'confirm' });
  expect(linesOf(await bank.ended(id)).sort()).toEqual(['DEMOB A COMP', 'DEMOB B RJCT K026']);
});

test('a block holds a demobilisation that waits for CLM, and lets no value rise', async () => {
  const bank = await bankWithLoans('A', 'B');
  await system.simulate('clm', { creditLines: 'hold-decreases' });
  await bank.send(page(bank, [demobilise('A')]));
  await system.rest();
  await system
    .as('ncb-de')
    .put(`/parties/${bank.bic}/blocks`, { areas: ['mobilisation', 'demobilisation'], reason: 'Review' });
  await system.rest();
  expect([await collateralOf(bank), (await system.alertsOf(bank)).at(-1).kind]).toEqual([
    '1840000.00',
    'held-claims',
  ]);
  const changes = [
    rate('GOOD', '0.01', 'RU'),
    update('B', { Dbtr: { Id: 'OTHER' } }),
    update('B', { MaturityDt: '2030-12-21' }),
  ];
  expect(await runFile(bank, changes)).toEqual(['RU RJCT K024', 'CCU B RJCT K024', 'CCU B COMP']);
});

test('a downgrade is booked whatever the cover, and causes a margin call', async () => {
  const bank = await bankWithLoans('A', 'B');
  await bank.ask('MrgnlLndg', { Amt: '1800000' });
  expect(await runFile(bank, [rate('GOOD', '0.11', 'RU')])).toEqual(['RU COMP']);
  expect(await bank.pool()).toMatchObject({ collateral: '1680000.00', marginCall: '120000.00' });
  expect(await bank.received('colr.003')).toHaveLength(1);
  await runFile(bank, [rate('GOOD', '0.41', 'RU')]);
  expect((await bank.get('/claims')).items[0]).toMatchObject({
    value: '0.00',
    zeroBecause: expect.stringContaining('0.40%'),
  });
});

test('the NCB decides on a large demobilisation, blocks new instructions, and realises the rest', async () => {
  const [bank, ncb] = [await bankWithLoans('A', 'B'), system.as('ncb-de')];
  await ncb.put(`/parties/${bank.bic}/controls`, {
    demobilisationThreshold: '900000',
    holdsConcentrations: false,
  });
  const id = await bank.send(page(bank, [demobilise('A')]));
  await system.rest();
  const [task] = await system.alertsOf(bank);
  await ncb.act(`/alerts/${task.id}/decision`, { verdict: 'approved', reason: 'Agreed' });
  expect(linesOf(await bank.ended(id))).toEqual(['DEMOB A PDNG K028', 'DEMOB A COMP']);

  await ncb.put(`/parties/${bank.bic}/blocks`, {
    areas: ['mobilisation', 'demobilisation', 'credit', 'corporate-actions'],
    reason: 'Default',
  });
  expect(await runFile(bank, [setAmount('B', '1000001'), mobilise('A'), demobilise('B')])).toEqual([
    'CCOAU B RJCT K024',
    'MOB A RJCT K024',
    'DEMOB B RJCT K024',
  ]);
  await ncb.act(`/pools/${bank.poolId}/realisation`, { account: 'NCB-OWN', reason: 'Default' });
  expect((await bank.get('/claims')).items.map(({ status }) => status)).toEqual(['registered', 'realised']);
  expect(await collateralOf(bank)).toBe('0.00');
});

test('with time, future instructions take effect, haircuts move, claims expire, and unfinished files are rejected', async () => {
  const bank = await system.newBank();
  const lonely = await bank.send(page(bank, [loan('LOST')], { isLast: false }));
  const id = await bank.send(
    page(bank, [
      loan('EDGE', { MaturityDt: '2027-12-21' }),
      loan('SHORT', { MaturityDt: '2026-12-23', amount: '100000' }),
      loan('LATER', { amount: '50000' }),
      rate('GOOD', '0.05'),
      mobilise('EDGE'),
      mobilise('SHORT'),
      mobilise('LATER', { SttlmDt: '2026-12-23' }),
    ]),
  );
  await system.today('17:45');
  expect(linesOf(await bank.replies(id)).at(-1)).toBe('MOB LATER PDNG');
  expect(await collateralOf(bank)).toBe(`${885_000 + 92_000}.00`);
  expect((await bank.ended(lonely)).map(fileStatusOf)).toEqual(['RJCT K003']);
  expect(await runFile(bank, [demobilise('EDGE')])).toEqual(['DEMOB EDGE RJCT K007']);

  await system.nextDay();
  expect(await collateralOf(bank)).toBe(`${920_000 + 92_000}.00`);
  await system.nextDay();
  expect(await collateralOf(bank)).toBe(`${920_000 + 46_000}.00`);
  expect((await bank.ended(id)).map(fileStatusOf)).toEqual(['PDNG', 'COMP']);
  expect((await bank.get('/claims?reference=SHORT')).items).toMatchObject([{ status: 'matured' }]);
});
