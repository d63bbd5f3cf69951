import { goesOn, rests, useScripts, waitsFor } from './script';

const play = useScripts();

test.each([
  ['marginalLending', 'lendOrReject'],
  ['earlyRepayment', 'repayOrReject'],
])('%s is checked, and then waits for CLM unless it is rejected', async (type, first) => {
  const paid = [
    rests(first, 'instructed'),
    waitsFor('CLM to settle the payment', 'paymentEnded'),
    rests('reportPayment', 'settled'),
  ];
  expect(await play(type, paid)).toEqual({ status: 'settled' });
  expect(await play(type, [rests(first, 'rejected')])).toEqual({ status: 'rejected' });
});

describe('an operation', () => {
  const after = (what, step, status, more) => [waitsFor(what, 'bankMovedOn'), rests(step, status, more)];
  const COVER = "a bank's cover, or the NCB to settle it in part";

  test('goes from allotment through settlement to maturity, and ends with its last counts', async () => {
    const result = await play('mpoSettlement', [
      rests('sumUpAllotments', 'allotted', { standing: { banks: 2, allotted: 2 } }),
      ...after('its settlement', 'seeWhoHasSettled', 'awaiting-cover'),
      ...after(COVER, 'seeWhoHasSettled', 'settling'),
      ...after('CLM to settle the payments', 'seeWhoHasSettled', 'outstanding'),
      ...after('its maturity', 'seeWhoHasRepaid', 'repaying'),
      ...after('CLM to settle the repayments', 'seeWhoHasRepaid', 'repaid', {
        standing: { banks: 2, repaid: 2 },
      }),
    ]);
    expect(result).toEqual({ status: 'repaid', counts: { banks: 2, repaid: 2 } });
  });

  test('goes back when CLM rejects a payment or a repayment', async () => {
    await play('mpoSettlement', [
      rests('sumUpAllotments', 'settling'),
      ...after('CLM to settle the payments', 'seeWhoHasSettled', 'allotted'),
      ...after('its settlement', 'seeWhoHasSettled', 'repaying'),
      ...after('CLM to settle the repayments', 'seeWhoHasRepaid', 'overdue'),
      ...after('the banks that have not repaid', 'seeWhoHasRepaid', 'repaying'),
      ...after('CLM to settle the repayments', 'seeWhoHasRepaid', 'repaid'),
    ]);
  });

  test('ends without a maturity if every bank fails', async () => {
    const script = [
      rests('sumUpAllotments', 'awaiting-cover'),
      ...after(COVER, 'seeWhoHasSettled', 'failed'),
    ];
    expect(await play('mpoSettlement', script)).toEqual({ status: 'failed' });
  });
});

test('an uncovered payment waits for cover, for a lower line, for cover again, and for CLM', async () => {
  const cover = waitsFor('cover in the pool, or the NCB to settle it in part', 'coverImproved');
  await play('uncoveredPayment', [
    rests('payOnceCovered', 'awaiting-cover'),
    cover,
    rests('payOnceCovered', 'awaiting-credit-line'),
    waitsFor('CLM to lower the credit line', 'creditLineAnswered'),
    rests('payOnceLineIsLowered', 'awaiting-cover'),
    { ...cover },
    rests('payOnceCovered', 'ready'),
    waitsFor('CLM to settle it', 'paymentEnded'),
    rests('seeAnswerOfClm', 'settled'),
  ]);
});

describe('a margin call', () => {
  const open = (signal) => [
    rests('measureShortfall', 'open'),
    waitsFor('cover in the pool, or the time to take cash', signal),
  ];
  const debit = () => [
    goesOn('measureShortfall', 'cash-due'),
    rests('debitCashAccount', 'debiting'),
    waitsFor('CLM to debit the cash account', 'paymentEnded'),
  ];

  test('that is covered in time takes no cash, whatever a signal says', async () => {
    const script = [...open('cashIsDue'), ...open('shortfallEnded'), rests('measureShortfall', 'covered')];
    expect(await play('marginCall', script)).toEqual({ status: 'covered' });
  });

  test('is debited, and again the next day if CLM rejects that', async () => {
    const script = [
      ...open('cashIsDue'),
      ...debit(),
      ...open('cashIsDue'),
      ...debit(),
      rests('measureShortfall', 'paid'),
    ];
    expect(await play('marginCall', script)).toEqual({ status: 'paid' });
  });
});

test('a debt is held, tried, rejected, and at last written off', async () => {
  const decision = { verdict: 'written-off', user: 'ncb-de', reason: 'Insolvent' };
  const result = await play('unpaidDebt', [
    rests('seeWhatIsOwed', 'held'),
    waitsFor('the NCB to release it, or to settle it outside', 'ncbDecision'),
    rests('seeWhatIsOwed', 'paying'),
    waitsFor('CLM to settle it', 'debtChanged'),
    rests('seeWhatIsOwed', 'open'),
    waitsFor('its next try, or the NCB to settle it outside', 'ncbDecision', decision),
    rests('seeWhatIsOwed', 'written-off', { decisions: [decision] }),
  ]);
  expect(result).toEqual({ status: 'written-off', decisions: [decision] });
});

test('a default waits for its deliveries, again for a second round of them, and for the proceeds', async () => {
  const round = () => [
    rests('seeWhatIsRealised', 'delivering'),
    waitsFor('T2S to deliver the securities to the NCB', 'deliveryEnded'),
    rests('seeWhatIsRealised', 'open'),
    waitsFor('the NCB to book what the collateral has fetched', 'ncbDecision'),
  ];
  await play('counterpartyDefault', [...round(), ...round(), rests('seeWhatIsRealised', 'booked')]);
});
