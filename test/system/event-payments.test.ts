import { previousBusinessDay } from '../../domain/day/calendar';
import { expectBooksToAgree } from '../support/books-check';
import { allot, bankWith } from '../support/credit';
import { newsOf, proceedsOf, vote } from '../support/events';
import { eventually } from '../support/eventually';
import { newReference, textOf } from '../support/messages';
import { useSystem } from '../support/system';

const system = useSystem();
const ncb = () => system.as('ncb-de');

describe('by the terms, as the clock moves', () => {
  let holders, seller, buyer, late, borrower;
  beforeAll(async () => {
    // Both fall due on Tuesday 3 January, so the record date is Monday the 2nd.
    const bond = await system.newAsset({
      COUPON_DEFINITION: 'CD4',
      'COUPON_RATE (%)': '3.333',
      MATURITY_DATE: '03/01/2030',
    });
    const other = await system.newAsset({
      COUPON_DEFINITION: 'CD4',
      'COUPON_RATE (%)': '5',
      MATURITY_DATE: '03/01/2031',
    });
    const maturing = await system.newAsset({ MATURITY_DATE: '03/01/2023' });
    holders = [
      await bankWith(system, '1000.10', bond),
      await bankWith(system, '1000.10', bond),
      await bankWith(system, '1000.14', bond),
    ];
    [seller, buyer, late] = [
      await bankWith(system, '1000', other),
      await system.newBank(),
      await system.newBank(),
    ];
    borrower = await bankWith(system, '1000000', maturing);
    await allot(system, borrower, { amount: '600000', rate: '0', days: 30 });

    await system.moveTo('2023-01-02T17:00');
    await seller.settle(seller.demobilisation({ isin: other, quantity: '400', date: '2023-01-02' }));
    await buyer.mobilise('200', other);
    await borrower.send(
      borrower.demobilisation({ reference: 'TOO-LATE', isin: maturing, quantity: '1', date: '2023-01-05' }),
    );
    await seller.send(seller.demobilisation({ isin: other, quantity: '600', date: '2023-01-03' }));
    await late.send(late.mobilisation({ isin: other, quantity: '5000', date: '2023-01-03' }));
    await system.nextDay();
  });

  test('a coupon on an omnibus account is split to the cent, and the parts add up to what has arrived', async () => {
    // 3.333% of 3,000.34 is 100.00. Each exact share is 33.33 and a third, and the largest holding gets the odd cent.
    expect(await Promise.all(holders.map(proceedsOf))).toEqual([['33.33'], ['33.33'], ['33.34']]);
    expect(await newsOf(holders[0])).toEqual(['031 NEWM', '035', '036', '032']);
    const { xml } = (await holders[0].received('seev.036'))[0];
    expect(['SfkpgAcct', 'FaceAmt', 'PstngAmt'].map((name) => textOf(xml, name))).toEqual([
      holders[0].account,
      '1000.1',
      '33.33',
    ]);
  });

  test('what settles on the record date counts, and what settles the day after does not', async () => {
    expect(await Promise.all([seller, buyer, late].map(proceedsOf))).toEqual([['30.00'], ['10.00'], []]);
    expect(await newsOf(late)).toEqual(['031 NEWM', '032']);
  });

  test('a redemption that would uncover a pool is kept as cash collateral, and the rest is paid', async () => {
    expect(await borrower.pool()).toMatchObject({
      collateralByKind: { securities: '0.00', cash: '600000.00' },
      marginCall: '0.00',
    });
    expect(await proceedsOf(borrower)).toEqual(['0.00', '400000.00']);
    expect([await borrower.positions(), await borrower.received('colr.003')]).toEqual([[], []]);
    expect((await borrower.instruction('TOO-LATE')).status).toBe('rejected');
  });
});

describe('on demand', () => {
  const ids = [];
  let first, second, isin, newIsin, today;
  beforeAll(async () => {
    [isin, newIsin] = [await system.newAsset(), await system.newAsset()];
    [first, second] = [await bankWith(system, '3000', isin), await bankWith(system, '1000', isin)];
    today = (await system.nextDay()).businessDate;
  });

  const announce = (terms) =>
    system.simulate('csd', {
      events: [
        {
          id: ids[ids.push(newReference()) - 1],
          type: 'INTR',
          isin,
          paymentDate: today,
          recordDate: previousBusinessDay(today),
          ...terms,
        },
      ],
    });
  const happen = async (terms) => [await announce(terms), await system.rest()];
  const reverse = async () => [await system.simulate('csd', { reverse: [ids.at(-1)] }), await system.rest()];
  const lastProceeds = async () => [(await proceedsOf(first)).at(-1), (await proceedsOf(second)).at(-1)];
  const missingOf = async (bank) =>
    (await system.alertsOf(bank)).filter(({ kind }) => kind === 'securities-missing');
  const stateOf = async (bank) => {
    const { collateralByKind, free, creditLine } = await bank.pool();
    return [
      collateralByKind,
      free,
      creditLine,
      (await bank.positions()).map(({ isin: held, actual, value }) => [held, actual, value]),
      await system.cashOf(bank),
    ];
  };

  test.each([
    ['confirmation', 'clm', "SELECT FROM event_job WHERE kind = 'payout' AND status = 'waiting'", '1'],
    ['cash', 'csd', 'SELECT FROM event_cash WHERE job IS NULL', '2'],
  ])(
    'nothing is paid on the %s alone, and all when the other has come',
    async (_, slow, hasCome, percent) => {
      const before = await proceedsOf(first);
      await system.simulate(slow, { delayMilliseconds: 700, repeat: true });
      await announce({ cashPercent: percent });
      await eventually(async () => expect(await system.sql(hasCome)).toHaveLength(1));
      await system.simulate(slow, { delayMilliseconds: 0 });
      await system.rest();
      expect(await proceedsOf(first)).toEqual([...before, `${30 * percent}.00`]);
    },
  );

  test.each([
    ['approved', ['299.25', '99.75']],
    ['rejected', undefined],
  ])('a mismatch waits for the NCB, and then is %s', async (verdict, expected) => {
    const before = await lastProceeds();
    await system.simulate('csd', { cash: 'short' });
    await happen({ cashPercent: '10' });
    expect(await lastProceeds()).toEqual(before);
    const [task] = (await ncb().get('/alerts?status=open&search=payment-mismatch')).items;
    expect(task.text).toContain('The CSD confirms 400.00, and CLM has booked 399.00');
    await system.withoutWorker(() =>
      ncb().act(`/alerts/${task.id}/decision`, { verdict, reason: 'Asked the CSD' }),
    );
    await system.rest();
    expect(await lastProceeds()).toEqual(expected ?? before);
  });

  test.each([
    [
      'a partial redemption',
      () => ({ type: 'PCAL', cashPercent: '25', redeemedPercent: '25' }),
      '2250.00',
      '750.00',
    ],
    [
      'a pool factor change',
      () => ({ type: 'PRED', cashPercent: '20', factors: { previous: '1', next: '0.8' } }),
      '2400.00',
      '600.00',
    ],
    [
      'an exchange',
      () => ({ type: 'EXOF', cashPercent: '0.1', redeemedPercent: '100', newIsin, ratio: '1.5' }),
      '4500.00',
      '3.00',
    ],
    ['a negative flow', () => ({ cashPercent: '-1' }), '3000.00', '-30.00'],
  ])(
    '%s moves cash and positions, and its reversal undoes exactly that',
    async (_, terms, collateral, cash) => {
      const before = [await stateOf(first), await stateOf(second)];
      await happen(terms());
      expect([(await first.pool()).collateral, (await lastProceeds())[0]]).toEqual([collateral, cash]);
      await reverse();
      expect([await stateOf(first), await stateOf(second)]).toEqual(before);
      expect((await first.received('seev.037')).at(-1).xml).toContain(
        textOf((await first.received('seev.036')).at(-1).xml, 'BizMsgIdr'),
      );
    },
  );

  test('a reversal takes back what was kept as collateral too', async () => {
    await first.freeze('2800');
    await system.rest();
    const before = await stateOf(first);
    await happen({ type: 'PCAL', cashPercent: '25', redeemedPercent: '25' });
    expect((await first.pool()).collateralByKind).toMatchObject({ securities: '2250.00', cash: '550.00' });
    await reverse();
    expect(await stateOf(first)).toEqual(before);
  });

  test('a reversal does not debit what CLM never paid', async () => {
    const before = await system.cashOf(second);
    await system.simulate('clm', { payments: 'reject' });
    await happen({ cashPercent: '1' });
    await system.simulate('clm', { payments: 'settle' });
    await reverse();
    expect((await system.cashOf(second)).balance).toBe(before.balance);
  });

  test('a redemption takes securities that a vote has blocked, and their new holder hears of other events', async () => {
    await announce({
      type: 'TEND',
      participation: 'VOLU',
      isin: newIsin,
      paymentDate: '2023-03-01',
      recordDate: undefined,
    });
    await announce({ type: 'BMET', paymentDate: '2023-03-01', recordDate: undefined });
    await system.rest();
    await second.run(vote(second, ids.at(-1), isin, '1000'));
    await happen({ type: 'EXOF', redeemedPercent: '100', newIsin });
    expect(await second.positions()).toMatchObject([{ isin: newIsin, available: '1000' }]);
    expect((await second.get(`/corporate-events?search=${ids.at(-3)}`)).total).toBe(1);
    await reverse();
  });

  test('a redemption that overtakes a delivery at T2S takes its securities when T2S cancels that', async () => {
    await system.simulate('t2s', { instructions: 'leave-unmatched' });
    const reference = await second.send(second.demobilisation({ isin, quantity: '300', date: today }));
    await system.rest();
    await happen({ type: 'MCAL', cashPercent: '100', redeemedPercent: '100' });
    expect((await proceedsOf(second)).at(-1)).toBe('1000.00');

    await system.today('16:30');
    expect(await second.instruction(reference)).toMatchObject({
      status: 'cancelled',
      reasons: [{ code: 'CORP' }],
    });
    expect([await second.positions(), await missingOf(second)]).toEqual([[], []]);
    await reverse();
    expect(await second.positions()).toMatchObject([{ actual: '1000' }]);
  });

  test('while that delivery is open, a reversal gives back only what was taken, and nothing is owed any more', async () => {
    await system.simulate('t2s', { instructions: 'leave-unmatched' });
    await second.send(second.demobilisation({ isin, quantity: '300', date: today }));
    await system.rest();
    await happen({ type: 'PCAL', cashPercent: '80', redeemedPercent: '80' });
    await reverse();
    expect(await second.positions()).toMatchObject([{ actual: '1000', available: '700' }]);
    await system.simulate('t2s', { instructions: 'settle' });
    await system.rest();
    expect([await second.positions(), await missingOf(second)]).toMatchObject([[{ actual: '700' }], []]);
    await second.settle(second.mobilisation({ isin, quantity: '300', date: today }));
  });

  test('if the delivery settles instead, the NCB is told, and a reversal gives back only what was taken', async () => {
    await system.simulate('t2s', { instructions: 'leave-unmatched' });
    await second.send(second.demobilisation({ isin, quantity: '300', date: today }));
    await system.rest();
    await happen({ type: 'PCAL', cashPercent: '80', redeemedPercent: '80' });
    await system.simulate('t2s', { instructions: 'settle' });
    await system.rest();
    expect(await missingOf(second)).toMatchObject([{ text: expect.stringContaining('lacks 100 of') }]);
    await reverse();
    expect(await second.positions()).toMatchObject([{ actual: '700' }]);
    await second.settle(second.mobilisation({ isin, quantity: '300', date: today }));
  });

  test("proceeds in a foreign currency are recorded and advised, and a blocked bank's euro stay in its pool", async () => {
    const before = await proceedsOf(second);
    await happen({ cashPercent: '0.11', currency: 'JPY' });
    const [{ id }] = (await second.get(`/corporate-events?search=${ids.at(-1)}`)).items;
    expect((await second.get(`/corporate-events/${id}/movements?kind=payout`)).items).toMatchObject([
      { cash: '1', currency: 'JPY' },
    ]);
    expect(await proceedsOf(second)).toEqual(before);

    await ncb().put(`/parties/${second.bic}/blocks`, { areas: ['corporate-actions'], reason: 'Review' });
    await happen({ cashPercent: '5' });
    await system.nextDay();
    expect((await second.pool()).collateralByKind.cash).toBe('50.00');
    // The cash of the mismatch that the NCB rejected has had no confirmation since.
    expect((await ncb().get('/alerts?search=payment-unmatched')).total).toBe(1);
  });
});

test('what an overtaken delivery owes earns nothing, is no break, and leaves the rest to a second redemption', async () => {
  const isin = await system.newAsset();
  const bank = await bankWith(system, '1000', isin);
  const redeemNextDay = async (percent) => {
    const { businessDate: paymentDate } = await system.nextDay();
    const terms = { type: 'PCAL', cashPercent: percent, redeemedPercent: percent };
    const dates = { paymentDate, recordDate: previousBusinessDay(paymentDate) };
    await system.simulate('csd', { events: [{ id: newReference(), isin, ...dates, ...terms }] });
    await system.rest();
  };
  const { businessDate: date } = await system.nextDay();
  await system.simulate('t2s', { instructions: 'leave-unmatched' });
  const reference = await bank.send(bank.demobilisation({ isin, quantity: '300', date }));
  await system.rest();

  // The first leaves 200 of the delivery's 300, and the second 100.
  await redeemNextDay('80');
  await redeemNextDay('50');
  // What the delivery may still take away is not paid for yet.
  expect(await proceedsOf(bank)).toEqual(['700.00']);
  await expectBooksToAgree(system.databaseUrl);

  await bank.send(bank.cancellation(reference, 'DELI'));
  await system.rest();
  await system.simulate('t2s', { instructions: 'settle' });
  expect(await bank.positions()).toMatchObject([{ actual: '100', available: '100' }]);
  expect(await proceedsOf(bank)).toEqual(['700.00', '100.00', '100.00']);
  expect((await system.alertsOf(bank)).filter(({ status }) => status === 'open')).toEqual([]);
  expect((await ncb().get(`/alerts?search=${isin}`)).total).toBe(0);
});

test('opening balances that come after a record date are told that they are not entitled', async () => {
  const isin = await system.newAsset();
  await bankWith(system, '1000', isin);
  const [late, id] = [await system.newBank(), newReference()];
  const recordDate = previousBusinessDay((await system.nextDay()).businessDate);
  const event = { id, type: 'INTR', isin, cashPercent: '1', paymentDate: '2023-06-01', recordDate };
  await system.simulate('csd', { events: [event] });
  await system.rest();
  const { notes } = await ncb().feed('positions', `account,isin,quantity\n${late.account},${isin},500`);
  expect(notes).toEqual([expect.stringContaining(`${id} on ${isin} is past its record date`)]);
});
