import { planFirstDay } from '../../activities/day/plan';
import { assetList } from '../support/assets';
import { bankWith } from '../support/credit';
import { ruleCodes, textOf, textsOf } from '../support/messages';
import { useSystem } from '../support/system';

// Thursday before the clocks go forward, a week before Easter.
const system = useSystem({ date: '2026-03-26' });

const TIMES = {
  relocation: '16:30',
  'margin-cash': '16:55',
  'securities-cut-off': '17:45',
  'operations-cut-off': '18:00',
  'marginal-lending-cut-off': '18:15',
  'end-of-day': '18:40',
};

async function eventsDone() {
  return (await system.operator.get('/audit-trail?action=event.done&limit=1000')).items
    .reverse()
    .map(({ subject, at }) => `${subject} ${at}`);
}

/** What must run from 08:00 on the first of these business days to 08:00 on the last. */
function expectedOver(days) {
  return days.slice(0, -1).flatMap(([day, offset], index) => {
    const at = (time) => `${day}T${time}:00${offset}`;
    const next = days[index + 1][0];
    return [
      ...Object.entries(TIMES).map(([name, time]) => `${day}/${name} ${at(time)}`),
      `${next}/start-of-day ${at('18:45')}`,
      `${next}/settlement ${at('19:00')}`,
    ];
  });
}

/** Jumping to a far date by the clock would take minutes, so the plan is laid anew there. */
async function startAfreshOn(date) {
  await system.sql(
    `DELETE FROM day_event; UPDATE installation SET business_date = NULL, pinned_time = '${date} 08:00 Europe/Berlin'`,
  );
  await planFirstDay(system.services.database);
}

test.each([
  [
    'the spring clock change and Easter',
    ['03-26+01', '03-27+01', '03-30+02', '03-31+02', '04-01+02', '04-02+02', '04-07+02'],
  ],
  ['the autumn clock change', ['10-23+02', '10-26+01', '10-27+01']],
  ['Christmas', ['12-24+01', '12-28+01', '12-29+01']],
])('over %s, each event runs exactly once, at its Berlin time', async (_name, written) => {
  const days = written.map((day) => [`2026-${day.slice(0, 5)}`, `${day.slice(5)}:00`]);
  await startAfreshOn(days[0][0]);
  const before = (await eventsDone()).length;
  const [last, offset] = days.at(-1);
  expect(await system.moveTo(`${last}T08:00`)).toEqual({
    now: `${last}T08:00:00${offset}`,
    businessDate: last,
  });
  await system.moveTo(`${last}T08:00`);
  expect((await eventsDone()).slice(before)).toEqual(expectedOver(days));
});

test('an event that is started again by hand does nothing', async () => {
  const [before, { client, settings }] = [await eventsDone(), system.temporal];
  for (const subject of ['2026-12-29/start-of-day', '2026-12-30/start-of-day']) {
    await client.workflow.execute('startOfDay', {
      workflowId: 'by-hand',
      taskQueue: settings.taskQueue,
      args: [subject],
    });
  }
  expect([await eventsDone(), (await system.clock()).businessDate]).toEqual([before, '2026-12-29']);
});

test('camt.019 announces each new date, and the operator sees how far each event has come', async () => {
  const announced = (await system.as('nova-a2a').messages())
    .filter(({ type }) => type === 'camt.019.001.07')
    .at(-1).xml;
  expect([textOf(announced, 'Dt'), textsOf(announced, 'SchdldTm').at(-1)]).toEqual([
    '2026-12-29',
    '2026-12-29T18:40:00+01:00',
  ]);
  expect((await system.operator.get('/day')).events[0]).toMatchObject({
    status: 'done',
    workflowId: 'startOfDay/2026-12-29',
    progress: {
      stagesDone: [
        'archiveTheDay',
        'changeBusinessDate',
        'applyWaitingFeeds',
        'revalueAndAccrue',
        'wakeFutureDatedInstructions',
        'wakeClaimsAndEvents',
        'sendCollateralData',
      ],
    },
  });
});

test('the operator moves a cut-off, within the order of the day', async () => {
  const bank = await system.newBank();
  const move = (name, time) =>
    system.operator.request('PUT', `/api/v1/day/2026-12-29/events/${name}`, { at: `2026-12-29T${time}` });
  expect((await move('securities-cut-off', '18:05')).body.detail).toMatch(
    /must stay before operations-cut-off/,
  );
  expect((await move('settlement', '09:00')).body.detail).toMatch(/already begun/);
  expect((await move('securities-cut-off', '17:55')).status).toBe(200);
  expect((await bank.received('camt.019'))[0].xml).toContain('2026-12-29T17:55:00+01:00');

  await system.today('17:50');
  await bank.mobilise('1');
  await system.today('17:55');
  expect(ruleCodes((await bank.run(bank.mobilisation({ date: '2026-12-29' })))[0])).toEqual(['S017']);
  await system.nextDay();
});

describe('securities', () => {
  test('a future-dated instruction wakes on its date, and is checked again', async () => {
    const [bank, delisted] = [await bankWith(system, '1000'), await system.newAsset()];
    const send = (terms) => bank.send(bank.mobilisation({ date: '2027-01-04', quantity: '400', ...terms }));
    const references = [
      await send(),
      await send({ movement: 'DELI', quantity: '1000' }),
      await send({ isin: delisted }),
    ];
    const statuses = () =>
      Promise.all(references.map(async (reference) => (await bank.instruction(reference)).status));
    await system.rest();
    await system.operator.feed('eligible-assets', assetList([{ ISIN_CODE: delisted, CHANGE: 'D' }]));

    await system.moveTo('2026-12-31T18:44');
    expect(await statuses()).toEqual(['future-dated', 'future-dated', 'future-dated']);
    await system.moveTo('2026-12-31T18:45');
    expect(await statuses()).toEqual(['settled', 'settled', 'rejected']);
    expect(await bank.positions()).toMatchObject([{ provisional: '400', value: '400.00' }]);
  });

  test('each day revalues: accrued interest, a dated price, a haircut bucket and maturity', async () => {
    await system.moveTo('2027-01-05T08:00');
    const coupon = await system.newAsset({
      COUPON_DEFINITION: 'CD4',
      'COUPON_RATE (%)': '3.65',
      MATURITY_DATE: '05/01/2030',
    });
    const scheduled = await system.newAsset({ HAIRCUT: '', MATURITY_DATE: '05/01/2028' });
    const maturing = await system.newAsset({ MATURITY_DATE: '06/01/2027' });
    const bank = await system.newBank();
    for (const isin of [coupon, scheduled, maturing]) await bank.mobilise('10000', isin);
    await system.operator.feed('prices', `isin,date,clean_price\n${coupon},2027-01-06,99`);
    const values = async () => (await bank.positions()).map(({ value }) => value);

    // Category III, step 3, zero coupon: 12.0 from one year on, and 6.5 below.
    expect(await values()).toEqual(['10000.00', '8800.00', '10000.00']);
    await system.nextDay();
    // The third has matured, and the CSD has redeemed it.
    expect(await values()).toEqual(['9901.00', '9350.00']);
    expect((await bank.pool()).creditLine.real).toBe('19251.00');
  });
});
