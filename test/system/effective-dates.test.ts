import { nextBusinessDay, previousBusinessDay } from '../../domain/day/calendar';
import { Decimal } from '../../domain/money';
import { writeHoldings, writeLineStatement } from '../../messages/back-office/statements';
import { writeEventCash } from '../../messages/corporate-actions/cash';
import { writeMessage } from '../../messages/gateway/message';
import { writeConfirmation } from '../../messages/securities/confirmation';
import { expectBooksToAgree } from '../support/books-check';
import { bankWith } from '../support/credit';
import { election, electionCancellation } from '../support/events';
import { newReference, textOf } from '../support/messages';
import { useSystem } from '../support/system';
import { CLM_BIC, ECMS_BIC, T2S_BIC } from '../../domain/access/parties';

const system = useSystem();
const ncb = () => system.as('ncb-de');
const simulate = async (name, behaviour) => [await system.simulate(name, behaviour), await system.rest()];
const today = async () => (await system.clock()).businessDate;
const gainOf = async (bank) => Number((await system.cashOf(bank))?.balance ?? 1e9) - 1e9;
const heldBy = async (bank) =>
  Object.fromEntries((await bank.positions()).map(({ isin, actual }) => [isin, actual]));
// These tests load no daily files, which the operator is told of.
const isAboutFeeds = ({ subject }) => ['prices', 'fx-rates', 'eligible-assets'].includes(subject);
const openTasks = async () =>
  (await system.operator.get('/alerts?status=open&limit=1000')).items.filter((task) => !isAboutFeeds(task));
const openKinds = async () => (await openTasks()).map(({ kind }) => kind).sort();
const xmlOf = (from, draft, id = newReference()) =>
  writeMessage({ from, to: ECMS_BIC, ncb: null, id, createdAt: '2023-01-01T08:00:00Z' }, draft);
const fromT2s = async (xml) => [await system.as('t2s-a2a').send(xml), await system.rest()];
const correct = async (bank, body) => {
  await ncb().act(`/pools/${bank.poolId}/position-corrections`, {
    account: bank.account,
    reason: 'Checked',
    ...body,
  });
  await system.rest();
};

afterEach(async () => {
  await system.rest();
  for (const { id, needsDecision } of await openTasks())
    if (!needsDecision) await system.sql("UPDATE alert SET status = 'acknowledged' WHERE id = $1", [id]);
  await expectBooksToAgree(system.databaseUrl);
});

/** Of a seller's 1,000, some settle to a buyer on the record date. T2S says so only after the payout. */
async function sellUnheard(quantity, terms) {
  const isin = await system.newAsset();
  const [seller, bystander] = [await bankWith(system, '1000', isin), await bankWith(system, '500', isin)];
  const [buyer, date, id] = [await system.newBank(), await today(), newReference()];
  await simulate('csd', { events: [{ id, isin, paymentDate: nextBusinessDay(date), ...terms }] });
  await simulate('t2s', { instructions: 'leave-pending' });
  await seller.send(seller.demobilisation({ isin, quantity, date }));
  await buyer.send(buyer.mobilisation({ isin, quantity, date }));
  await system.rest();
  await simulate('t2s', { instructions: 'settle', down: true });
  await system.nextDay();
  return { isin, id, banks: [seller, buyer, bystander] };
}

test('a late confirmation moves a coupon from the seller to the buyer, and a reversal takes it from whoever has it', async () => {
  const { id, banks } = await sellUnheard('400', { type: 'INTR', cashPercent: '10' });
  expect(await Promise.all(banks.map(gainOf))).toEqual([100, 0, 50]);
  await simulate('t2s', { down: false, delayMilliseconds: 200 });
  expect([await Promise.all(banks.map(gainOf)), await openKinds()]).toEqual([[60, 40, 50], []]);
  await expectBooksToAgree(system.databaseUrl);

  await simulate('csd', { reverse: [id] });
  expect(await Promise.all(banks.map(gainOf))).toEqual([0, 0, 0]);
  const [[confirmation], [reversal]] = [
    await banks[1].received('seev.036'),
    await banks[1].received('seev.037'),
  ];
  expect(reversal.xml).toContain(`<Id>${textOf(confirmation.xml, 'BizMsgIdr')}</Id>`);
});

test('it moves the securities of an exchange too', async () => {
  const newIsin = await system.newAsset();
  const terms = { type: 'EXOF', cashPercent: '1', redeemedPercent: '100', newIsin, ratio: '2' };
  const { isin, id, banks } = await sellUnheard('400', terms);
  await simulate('t2s', { down: false });
  expect(await Promise.all(banks.map(heldBy))).toEqual([
    { [newIsin]: '1200' },
    { [newIsin]: '800' },
    { [newIsin]: '1000' },
  ]);
  expect([await Promise.all(banks.map(gainOf)), await openKinds()]).toEqual([[6, 4, 5], []]);
  await expectBooksToAgree(system.databaseUrl);

  await simulate('csd', { reverse: [id] });
  expect(await Promise.all(banks.map(heldBy))).toEqual([
    { [isin]: '600' },
    { [isin]: '400' },
    { [isin]: '500' },
  ]);
  await simulate('t2s', { instructions: 'settle' });
});

test('a correction moves a coupon once its other half is booked, and a late one before the payout needs none', async () => {
  const isin = await system.newAsset();
  const [wrong, right] = [await bankWith(system, '1000', isin), await system.newBank()];
  const effectiveDate = await today();
  const paymentDate = (await system.nextDay()).businessDate;
  const event = { type: 'INTR', isin, recordDate: effectiveDate, cashPercent: '10' };
  const later = { ...event, id: newReference(), paymentDate: nextBusinessDay(paymentDate), cashPercent: '1' };
  await simulate('csd', { events: [{ ...event, id: newReference(), paymentDate }, later] });

  await correct(wrong, { isin, change: '-300', effectiveDate });
  expect(await openTasks()).toMatchObject([{ kind: 'payment-mismatch', amount: '100.00' }]);
  await correct(right, { isin, change: '300', effectiveDate });
  expect([await gainOf(wrong), await gainOf(right), await openKinds()]).toEqual([70, 30, []]);
  await system.nextDay();
  expect([await gainOf(wrong), await gainOf(right)]).toEqual([77, 33]);

  await system.sql('DELETE FROM entitlement WHERE account = $1', [right.account]);
  await expect(expectBooksToAgree(system.databaseUrl)).rejects.toThrow(`entitlement of ${right.account}`);
  await system.sql(
    `INSERT INTO entitlement SELECT event, $2, external_account, $3, 300 FROM entitlement WHERE account = $1`,
    [wrong.account, right.account, right.poolId],
  );
});

test('a correction is refused whole where it cannot be true, and waits for a second pair of eyes', async () => {
  const isin = await system.newAsset();
  const bank = await bankWith(system, '1000', isin);
  const post = (user, body) =>
    system.as(user).request('POST', `/api/v1/pools/${bank.poolId}/position-corrections`, {
      ...{ account: bank.account, isin, change: '-1', reason: 'Checked' },
      ...body,
    });
  const date = await today();
  for (const body of [
    { change: '0' },
    { change: '0.001' },
    { change: '-1001' },
    { account: 'DE-NOVA-SEC1' },
    { externalAccount: 'NOWHERE' },
    { kind: 'opening-balance' },
    { effectiveDate: nextBusinessDay(date) },
    { effectiveDate: previousBusinessDay(date) },
  ])
    expect([body, (await post('ncb-de', body)).status]).toEqual([body, 422]);
  expect([(await post('ncb-fr')).status, (await post('ncb-de-2')).status]).toEqual([404, 202]);
  expect(await heldBy(bank)).toEqual({ [isin]: '1000' });
});

test('a part is booked once under any id, also when the cancellation of the rest has overtaken it', async () => {
  const [isin, bank, date] = [await system.newAsset(), await system.newBank(), await today()];
  await simulate('t2s', { instructions: 'leave-pending' });
  const reference = await bank.send(bank.mobilisation({ isin, quantity: '1000', date }));
  await system.rest();
  const { id } = await bank.instruction(reference);
  const confirm = (quantity, previously) => {
    const otherParts = {
      previously: new Decimal(previously),
      remaining: new Decimal(1000 - previously - quantity),
    };
    const terms = {
      kind: 'mobilisation',
      isin,
      account: 'DE-NCB-CSD',
      settlementDate: date,
      settledOn: date,
    };
    return fromT2s(
      xmlOf(
        T2S_BIC,
        writeConfirmation({ ...terms, reference: id, quantity: new Decimal(quantity), otherParts }, 't2s'),
      ),
    );
  };
  await confirm(300, 0);
  await confirm(300, 0);
  await bank.run(bank.cancellation(reference, 'RECE'));
  await confirm(300, 300);
  expect([await bank.instruction(reference), await openKinds()]).toMatchObject([
    { status: 'cancelled', settledQuantity: '600' },
    [],
  ]);
  await confirm(300, 500);
  expect([await bank.positions(), await openKinds()]).toMatchObject([
    [{ actual: '600', provisional: '600' }],
    ['confirmation-mismatch'],
  ]);
  await simulate('t2s', { differences: [{ account: 'DE-NCB-CSD', isin, quantity: '600' }] });
});

test('a delivery that waits for CLM over the record date yields to the redemption', async () => {
  const isin = await system.newAsset();
  const [bank, date] = [await bankWith(system, '1000', isin), await today()];
  const paymentDate = nextBusinessDay(nextBusinessDay(date));
  const terms = { type: 'MCAL', cashPercent: '100', redeemedPercent: '100', recordDate: date, paymentDate };
  await simulate('csd', { events: [{ id: newReference(), isin, ...terms }] });
  await simulate('clm', { down: true });
  const reference = await bank.send(bank.demobilisation({ isin, quantity: '100', date }));
  await system.nextDay();
  await simulate('clm', { down: false });
  expect((await bank.instruction(reference)).reasons[0].text).toContain('S029');
  await system.nextDay();
});

test('an election leaves the pool when new terms say so, and one that waits can be cancelled', async () => {
  const [isin, newIsin] = [await system.newAsset(), await system.newAsset()];
  const [bank, id] = [await bankWith(system, '1000', isin), newReference()];
  const offer = {
    id,
    type: 'EXOF',
    participation: 'VOLU',
    isin,
    paymentDate: '2023-06-01',
    redeemedPercent: '100',
  };
  const collateral = async () => (await bank.pool()).collateral;
  await simulate('csd', { events: [{ ...offer, newIsin }] });
  await bank.run(election(bank, id, '300'));
  expect(await collateral()).toBe('1000.00');
  await simulate('csd', { events: [{ ...offer, newIsin: 'XS0000000009' }] });
  expect(await collateral()).toBe('700.00');

  await simulate('clm', { down: true });
  await bank.send(election(bank, id, '200', { id: 'WAITS' }));
  await system.rest();
  expect(await collateral()).toBe('500.00');
  await bank.run(electionCancellation(bank, id, 'WAITS'));
  expect(await collateral()).toBe('700.00');
  await simulate('csd', { cancel: [id] });
  expect(await collateral()).toBe('1000.00');
  await simulate('clm', { down: false });
});

test('a late statement is compared with its own date, and a bad line spoils only itself', async () => {
  const [isin, other] = [await system.newAsset(), await system.newAsset()];
  const bank = await bankWith(system, '1000', isin);
  await bank.mobilise('50', other);
  const date = await today();
  await system.nextDay();
  await bank.mobilise('500', isin);
  const held = (await system.booksOf('t2s')).holdings.filter(({ account }) => account === 'DE-NCB-CSD');
  const state = async (changes) => {
    const lines = held.map((line) => ({
      ...line,
      quantity: { [isin]: '1000', ...changes }[line.isin] ?? line.quantity,
    }));
    const head = { id: newReference(), account: 'DE-NCB-CSD', date, number: 1, isLast: true };
    await fromT2s(xmlOf(T2S_BIC, writeHoldings(head, lines)));
    return (await openTasks()).map(({ subject }) => subject).sort();
  };
  expect(await state({})).toEqual([]);
  expect(await state({ [isin]: '999', [other]: 'fifty' })).toEqual(['DE-NCB-CSD', isin].sort());
  expect(await state({})).toEqual([]);
  // The careless line is no valid ISO, which all that a simulator's user has sent is checked for.
  await system.sql(
    "UPDATE inbound_message SET user_id = 'operator' WHERE convert_from(raw, 'UTF8') LIKE '%>fifty<%'",
  );
});

test("CLM's bad lines and entries, and a message that is refused, are the operator's tasks until they are mended", async () => {
  const clm = system.as('clm-a2a');
  const booking = (id, currency) =>
    xmlOf(
      CLM_BIC,
      writeEventCash(
        { id, reference: 'NO-EVENT', externalAccount: 'DE-NCB-CSD', amount: new Decimal(5) },
        '2023-01-01T08:00:00Z',
      ),
      id,
    ).replace('"EUR"', `"${currency}"`);
  const entryOf = (xml) => /<Ntry>.*<\/Ntry>/s.exec(xml)[0];
  await clm.send(booking('GOOD', 'EUR').replace('</Ntry>', `</Ntry>${entryOf(booking('BAD', 'USD'))}`));
  expect((await clm.post(booking('ALONE', 'USD'))).status).toBe(400);
  await clm.send(
    xmlOf(CLM_BIC, writeLineStatement('LINES', [{ counterparty: 'NONEDEF0XXX', amount: new Decimal(1) }])),
  );
  const own = async () =>
    (await openTasks())
      .filter(({ counterparty }) => counterparty === ECMS_BIC)
      .map(({ kind }) => kind)
      .sort();
  expect(await own()).toEqual(['cash-unreadable', 'message-refused', 'reconciliation-break']);

  for (const id of ['BAD', 'ALONE']) await clm.send(booking(id, 'EUR'));
  await system.nextDay();
  expect(await openTasks()).toMatchObject([{ kind: 'payment-unmatched', amount: '15.00' }]);
});
