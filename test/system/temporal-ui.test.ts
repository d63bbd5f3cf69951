import { EVENT_NAMES } from '../../domain/day/events';
import { allot, allotmentsFor, bankWith } from '../support/credit';
import { eventually } from '../support/eventually';
import { holdLocks } from '../support/locks';
import { gist } from '../support/messages';
import { runIs, runningIds } from '../support/runs';
import { useSystem } from '../support/system';

// What an operator can find out in Temporal alone. The tests follow one week, from Thursday 29 December 2022.
const system = useSystem();
const ncb = () => system.as('ncb-de');
const stepsOf = ({ story }) => story.done.map(({ step }) => step);
const waitingForAnNcb = (ids) =>
  eventually(async () => expect(await runningIds(system, "`Status` = 'awaiting-decision'")).toEqual(ids));

async function holdDemobilisation() {
  const bank = await bankWith(system, '1000');
  await ncb().put(`/parties/${bank.bic}/controls`, {
    demobilisationThreshold: '100',
    holdsConcentrations: false,
  });
  const reference = await bank.send(bank.demobilisation({ quantity: '400' }));
  await bank.reaches(reference, 'awaiting-decision');
  await system.rest();
  const approve = async () =>
    ncb().act(`/alerts/${(await system.alertsOf(bank)).at(-1).id}/decision`, {
      verdict: 'approved',
      reason: 'Agreed by *phone*',
    });
  return { bank, reference, approve, id: `demobilisation/${bank.bic}/${reference}` };
}

test('a held demobilisation says what it waits for, ignores a forged decision, and names who has decided', async () => {
  const { bank, reference, approve, id } = await holdDemobilisation();
  const held = await runIs(system, id, {
    status: 'awaiting-decision',
    summary: expect.stringContaining(`Demobilisation ${reference} of 400`),
    input: { counterparty: bank.bic, account: bank.account, quantity: '400' },
    details: expect.stringContaining("**Waits for the NCB's decision**, until 2022-12-29 17:45 Berlin time"),
    story: { why: [expect.stringContaining('threshold')] },
  });
  await waitingForAnNcb([id]);

  await held.handle.signal('ncbDecision', { verdict: 'approved', user: 'mallory', reason: 'Trust me' });
  await runIs(system, id, {
    status: 'awaiting-decision',
    story: {
      done: expect.arrayContaining([expect.objectContaining({ step: "Waited for the NCB's decision" })]),
      waitsFor: "the NCB's decision",
    },
  });

  await approve();
  const decision = { verdict: 'approved', user: 'ncb-de', reason: 'Agreed by *phone*' };
  const ended = await runIs(system, id, {
    state: 'COMPLETED',
    result: { status: 'settled', decisions: [decision] },
  });
  expect(ended.signals).toContainEqual(['ncbDecision', decision]);
  expect(ended.signals.map(([name]) => name)).toEqual(
    expect.arrayContaining(['creditLineAnswered', 't2sAnswered']),
  );
  expect(ended.details).toContain('approved by ncb-de. Agreed by \\*phone\\*');
  await waitingForAnNcb([]);
});

test.each(['cancel', 'terminate'])(
  'a waiting run that the operator ends by %s begins again with its next news',
  async (how) => {
    const { bank, reference, approve, id } = await holdDemobilisation();
    await (await runIs(system, id, { status: 'awaiting-decision' })).handle[how]();
    await eventually(async () => expect(await runningIds(system, `WorkflowId = '${id}'`)).toEqual([]));
    expect(await bank.positions()).toMatchObject([{ available: '600', value: '1000.00' }]);
    await approve();
    expect(gist((await bank.ended(reference)).at(-1))).toBe('sese.025');
  },
);

test('an MRO names its uncovered bank, and follows both banks to maturity', async () => {
  const [rich, poor] = [await bankWith(system, '1000000'), await bankWith(system, '400000')];
  const [first, second] = await Promise.all(
    [rich, poor].map((bank) =>
      allotmentsFor(system, bank, [{ operation: 'MRO-1', amount: '1000000', days: 1 }]),
    ),
  );
  await ncb().feed('allotments', `${first}\n${second.split('\n')[1]}`);
  await system.rest();
  const id = 'mpoSettlement/NCBADEF0XXX/MRO-1';
  await runIs(system, id, {
    type: 'mpoSettlement',
    status: 'awaiting-cover',
    summary: 'Operation MRO-1 (mro) of NCBADEF0XXX, from 2022-12-29 to 2022-12-30',
    details: expect.stringContaining('until 2022-12-29 18:00 Berlin time'),
    story: {
      why: [`Without cover, or blocked: ${poor.bic}`],
      counts: { banks: 2, outstanding: 1, 'awaiting-cover': 1 },
    },
  });

  const [{ id: payment, workflowId }] = await poor.payments();
  await runIs(system, workflowId, {
    status: 'awaiting-cover',
    story: { why: [`Pool ${poor.poolId} lacks 600,000.00 for it`] },
  });
  await ncb().act(`/pools/${poor.poolId}/payments/${payment}/partial-settlement`);
  const decisions = [{ verdict: 'settle-in-part', user: 'ncb-de', reason: null }];
  await runIs(system, workflowId, { result: { status: 'settled', decisions } });
  await runIs(system, id, {
    status: 'outstanding',
    story: { waitsFor: 'its maturity', until: '2022-12-29T19:00:00+01:00' },
  });

  await system.nextDay();
  await runIs(system, id, {
    state: 'COMPLETED',
    result: { status: 'repaid', counts: { banks: 2, repaid: 2 } },
  });
});

test('an end of day is started by its paused Schedule, and counts what it has done', async () => {
  const { client, settings } = system.temporal;
  for (const name of EVENT_NAMES) {
    const { state, info, action } = await client.schedule
      .getHandle(`${settings.taskQueue}/${name}`)
      .describe();
    expect([state.paused, info.numActionsTaken > 0]).toEqual([true, true]);
    expect(action.workflowType).toBe(name.replace(/-(.)/g, (_, letter) => letter.toUpperCase()));
  }
  const run = await runIs(system, 'endOfDay/2022-12-29', {
    summary: 'End of day of 2022-12-29',
    parent: expect.stringMatching(/^endOfDay\/scheduled-/),
    pages: ['alertConcentrations', 'sendSubscribedReports'],
    // T2S's statement of the one account that holds anything, and CLM's. Both hear of the event.
    result: {
      status: 'done',
      counts: {
        concentrations: 0,
        unmatchedPayments: 0,
        reportsSent: 0,
        statementsExpected: 2,
        partiesTold: 2,
      },
    },
  });
  expect(stepsOf(run)).toEqual([
    'Alert concentrations',
    'Alert unmatched payments',
    'Send subscribed reports',
    'Finish event',
  ]);
});

test('a Schedule that is triggered before its time starts nothing, and says what comes next', async () => {
  const { client, settings } = system.temporal;
  const input = { workflowId: 'early', taskQueue: settings.taskQueue, args: [{ scheduled: 'end-of-day' }] };
  expect(await client.workflow.execute('endOfDay', input)).toEqual({
    status: 'not-due',
    why: ['The next event is relocation of 2022-12-30, at 2022-12-30T16:30:00+01:00'],
  });
});

test('a margin call says what is short and until when, takes its cash, and a rejected debit is an unpaid debt', async () => {
  const isin = await system.newAsset();
  const bank = await bankWith(system, '1000', isin);
  await allot(system, bank, { amount: '1000', rate: '0', days: 30 });
  await system.operator.feed('prices', `isin,date,clean_price\n${isin},2022-12-30,90`);
  const id = `marginCall/${bank.bic}/${bank.poolId}`;
  await runIs(system, id, {
    type: 'marginCall',
    status: 'open',
    story: { why: ['The pool is short by 100.00'], until: '2022-12-30T16:55:00+01:00' },
  });

  await system.setCash(bank, '0');
  await system.today('16:55');
  await runIs(system, id, { status: 'open', story: { until: '2023-01-02T16:55:00+01:00' } });
  const [debt] = (await bank.get(`/pools/${bank.poolId}/debts`)).items;
  await runIs(system, `unpaidDebt/${bank.bic}/${debt.id}`, {
    status: 'open',
    summary: expect.stringContaining('owes 100.00'),
  });

  await system.setCash(bank, '100');
  await ncb().act(`/pools/${bank.poolId}/debts/${debt.id}/retry`);
  await runIs(system, id, { result: { status: 'paid' } });
  await runIs(system, `unpaidDebt/${bank.bic}/${debt.id}`, {
    result: { status: 'paid', decisions: [{ verdict: 'try-again', user: 'ncb-de' }] },
  });
});

test('a coupon notifies, fixes entitlements, pays and closes, with its holders counted', async () => {
  const isin = await system.newAsset({
    COUPON_DEFINITION: 'CD4',
    'COUPON_RATE (%)': '5',
    MATURITY_DATE: '03/01/2030',
  });
  const [bank] = [await bankWith(system, '1000', isin), await bankWith(system, '3000', isin)];
  await system.nextDay();
  const [{ workflowId }] = (await bank.get('/corporate-events')).items;
  await runIs(system, workflowId, {
    status: 'announced',
    summary: expect.stringMatching(new RegExp(`^Coupon .* on ${isin}$`)),
    input: { recordDate: '2023-01-02', paymentDate: '2023-01-03' },
    story: { waitsFor: 'the end of its record date', until: '2023-01-02T18:45:00+01:00' },
  });

  await system.nextDay();
  const counts = { holdersNotified: 2, holdersEntitled: 2, holdersAdvised: 2, holdersPaid: 2 };
  const { pages } = await runIs(system, workflowId, { result: { status: 'completed', counts } });
  expect(pages.filter((page) => page !== 'shareOut')).toEqual([
    'notifyHolders',
    'fixEntitlements',
    'adviseHolders',
    'payHolders',
    'closeEvent',
  ]);
});

test('a default waits for the NCB, and ends with its statement', async () => {
  const bank = await bankWith(system, '1000');
  await allot(system, bank, { amount: '600', rate: '0', days: 30 });
  const areas = ['mobilisation', 'demobilisation', 'credit', 'corporate-actions'];
  await ncb().put(`/parties/${bank.bic}/blocks`, { areas, reason: 'Insolvent' });
  await ncb().act(`/pools/${bank.poolId}/realisation`, { account: 'NCB-OWN', reason: 'Insolvent' });
  const id = `counterpartyDefault/${bank.bic}/${bank.poolId}`;
  await runIs(system, id, { story: { waitsFor: 'the NCB to book what the collateral has fetched' } });
  await waitingForAnNcb([id]);

  await ncb().act(`/pools/${bank.poolId}/realisation/proceeds`, { amount: '950', reason: 'Sold' });
  const decisions = [
    { verdict: 'realise', reason: 'Insolvent' },
    { verdict: 'book-proceeds', user: 'ncb-de', reason: 'Sold' },
  ];
  await runIs(system, id, {
    result: { status: 'booked', why: expect.arrayContaining(['350.00 goes back']), decisions },
  });
});

test('a page shows while it runs, and cancelling it rolls it back and gives the operator a task', async () => {
  const { client } = system.temporal;
  const isin = await system.newAsset();
  const bank = await bankWith(system, '1000', isin);
  const blocker = await holdLocks(
    system.databaseUrl,
    `SELECT FROM pool WHERE id = '${bank.poolId}' FOR UPDATE`,
  );
  const loading = system.operator.feed('prices', `isin,date,clean_price\n${isin},2023-01-03,90`);
  let handle;
  await eventually(async () => {
    handle = client.workflow.getHandle((await runningIds(system, "WorkflowType = 'revaluation'"))[0]);
    const [page] = (await handle.describe()).raw.pendingActivities;
    expect([page.activityType.name, Boolean(page.lastHeartbeatTime)]).toEqual(['revaluePools', true]);
  });
  await handle.cancel();
  await eventually(async () => expect((await handle.describe()).status.name).toBe('CANCELLED'));
  await blocker.end();
  expect((await bank.pool()).collateral).toBe('1000.00');

  const task = (await system.operator.get('/alerts?status=open')).items.find(
    ({ kind }) => kind === 'step-failed',
  );
  expect(task.text).toContain('its run was cancelled in Temporal');
  await system.operator.act(`/alerts/${task.id}/retry`);
  await loading;
  expect((await bank.pool()).collateral).toBe('900.00');
});
