import { PAR } from '../support/assets';
import { useBrowser } from '../support/browser';
import { allot, bankWith, paymentsOf } from '../support/credit';
import { gist } from '../support/messages';
import { SIGN_IN_KEY, useSystem } from '../support/system';

const system = useSystem();
const signedInAs = useBrowser(system);

test('one user enters a mobilisation and cannot approve it; a second does, and the first watches it settle', async () => {
  const [first, second] = [await signedInAs('nova-user'), await signedInAs('nova-approver')];
  await first.open('/');
  await first.press('Mobilise');
  await first.fill({ ISIN: PAR, Nominal: '2,500,000', Reference: 'BY-HAND' });
  await first.sees('2,500,000.00', first.dialog.getByRole('table'));
  await first.submit();
  await first.open('/approvals');
  expect(await first.row('BY-HAND').getByRole('button').allTextContents()).toEqual(['Withdraw']);

  await first.open('/pools/DE-NOVA-01/instructions');
  await first.sees('No instructions');
  await second.open('/approvals');
  await second.press('Approve', second.row('BY-HAND'));
  await second.submit();
  await first.sees('Settled', first.row('BY-HAND'));
  await first.page.getByRole('link', { name: 'BY-HAND' }).click();
  await first.page
    .getByRole('button', { name: /sese\.025/ })
    .last()
    .click();
  await first.sees('<SctiesSttlmTxConf>');
});

test('an NCB approves one held demobilisation and rejects another, across a restart of the worker', async () => {
  const [bank, ncb] = [await bankWith(system, '1000'), await signedInAs('ncb-de')];
  await ncb.open(`/parties/${bank.bic}`);
  await ncb.press('Set what you decide on');
  await ncb.submit({ 'Demobilisations worth more than': '100' });
  for (const reference of ['OUT-A', 'OUT-B']) {
    await bank.send(bank.demobilisation({ reference, quantity: '300' }));
    await bank.reaches(reference, 'awaiting-decision');
  }

  await system.withoutWorker(async () => {
    await ncb.open('/tasks');
    await ncb.press('Approve', ncb.row('OUT-A'));
    await ncb.submit({ Reason: 'Agreed by phone' });
    await ncb.press('Reject', ncb.row('OUT-B'));
    await ncb.submit({ Reason: 'Not this week' });
  });
  expect(gist((await bank.ended('OUT-A')).at(-1))).toBe('sese.025');
  expect((await bank.ended('OUT-B')).at(-1).xml).toContain('Not this week');
  expect(await bank.positions()).toMatchObject([{ actual: '700', available: '700' }]);
});

test('a blocked bank is told so, and its form refuses to send', async () => {
  const [ncb, alfa] = [await signedInAs('ncb-de'), await signedInAs('alfa-user')];
  await ncb.open('/parties/ALFADEF0XXX');
  await ncb.press('Block or unblock');
  await ncb.submit({ Mobilisation: true, Reason: 'Under review' });

  await alfa.open('/');
  await alfa.sees(/blocked/i);
  await alfa.press('Mobilise');
  await alfa.fill({ ISIN: PAR, Nominal: '1000' });
  await alfa.sees(/would be rejected.*S019/);
  expect(await alfa.dialog.getByRole('button', { name: 'Confirm' }).isDisabled()).toBe(true);
});

test('an NCB takes on a bank from nothing, whose user signs in and mobilises by keyboard', async () => {
  const ncb = await signedInAs('ncb-de');
  await ncb.open('/parties');
  await ncb.press('Add party');
  await ncb.submit({ BIC: 'NEUEDEF0XXX', Name: 'Neue Bank', 'RIAD code': 'DE4711' });
  await ncb.page.getByRole('link', { name: 'NEUEDEF0XXX' }).click();
  await ncb.press('Add pool');
  await ncb.submit({ 'Pool id': 'DE-NEUE-01', 'Securities account id': 'DE-NEUE-SEC1' });
  await ncb.press('Add user');
  await ncb.submit({ 'User id': 'neue-user', 'Collateral manager': true });
  await ncb.page.keyboard.press('Escape');
  await ncb.press('Manage', ncb.row('neue-user'));
  await ncb.press('New password');
  await ncb.submit();
  const password = await ncb.dialog.locator('code').textContent();

  const user = await signedInAs();
  const { keyboard } = user.page;
  await user.open('/');
  await keyboard.type('neue-user');
  await keyboard.press('Tab');
  await keyboard.type(`${password}\n`);
  await user.page.getByRole('button', { name: 'Mobilise', exact: true }).press('Enter');
  await user.dialog.locator('input:focus').waitFor();
  await keyboard.type(PAR);
  await keyboard.press('Tab');
  await keyboard.type('5000\n');
  await user.sees('Settled');
  expect((await system.operator.get('/pools/DE-NEUE-01')).collateral).toBe('5000.00');
});

test('a single claim is entered, its amount lowered, and its history shows both', async () => {
  const ncb = await signedInAs('ncb-de');
  const bank = await system.newBank();
  await ncb.open(`/pools/${bank.poolId}/claims`);
  await ncb.press('More');
  await ncb.press('Enter a credit claim');
  await ncb.fill({
    Reference: 'LOAN-1',
    Outstanding: '1,000,000',
    Maturity: '2023-06-30',
    Debtor: 'Bakery',
    'Default probability': '0.1',
  });
  await ncb.sees('920,000.00', ncb.dialog);
  await ncb.submit();
  await ncb.page.getByRole('link', { name: 'LOAN-1' }).click();
  await ncb.press('Update amount');
  await ncb.submit({ Outstanding: '500000' });
  await ncb.page.getByRole('link', { name: 'LOAN-1' }).click();
  await ncb.sees('460,000.00', ncb.row('Amount updated'));
  await ncb.sees('920,000.00', ncb.row('Mobilised'));
});

test('a tender offer is found in the calendar, elected, and the election cancelled', async () => {
  const [isin, ncb] = [await system.newAsset(), await signedInAs('ncb-de')];
  const bank = await bankWith(system, '1000', isin);
  await system.simulate('csd', {
    events: [{ id: 'OFFER', type: 'TEND', participation: 'VOLU', isin, paymentDate: '2023-02-01' }],
  });
  await ncb.open('/corporate-events');
  await ncb.page.getByRole('link', { name: 'Tender offer' }).click();
  await ncb.press('Elect');
  await ncb.submit({ Nominal: '400' });
  expect(await bank.positions()).toMatchObject([{ available: '600' }]);
  await ncb.press('Cancel', ncb.row(bank.account));
  await ncb.submit();
  await ncb.sees('Cancelled', ncb.row(bank.account));
});

test("an upload names its faulty rows, and a list's state is in the address", async () => {
  const ncb = await signedInAs('ncb-fr');
  await ncb.open('/instructions');
  await ncb.press('Upload instructions');
  const choose = (account) => {
    const rows = [
      'reference,direction,account,isin,quantity',
      `UP-1,receive,FR-CIEL-SEC1,${PAR},10`,
      `UP-2,receive,${account},${PAR},20`,
    ];
    return ncb.dialog
      .getByLabel('File')
      .setInputFiles({ name: `${account}.csv`, mimeType: 'text/csv', buffer: Buffer.from(rows.join('\n')) });
  };
  await choose('DE-NOVA-SEC1');
  await ncb.dialog.getByRole('row', { name: /^3 .*account/ }).waitFor();
  await choose('FR-CIEL-SEC1');
  await ncb.sees('All 2 rows are in order');
  await ncb.submit();

  await ncb.page.getByRole('main').getByRole('searchbox').fill('UP-2');
  await ncb.page.waitForURL(/search=UP-2/);
  await ncb.page.reload();
  await ncb.row('UP-2').waitFor();
  expect(await ncb.row('UP-1').count()).toBe(0);
});

test("the sandbox's link signs in, lets one switch user, and the operator moves the clock", async () => {
  const person = await signedInAs();
  await person.open(`/#key=${SIGN_IN_KEY}`);
  expect(person.page.url()).not.toContain(SIGN_IN_KEY);
  await person.press('alfa-user');
  await person.page.getByRole('menuitem', { name: /^operator/ }).click();
  await person.sees('ECMS operator', person.page.getByRole('navigation'));
  await person.open('/day');
  await person.press('To the next morning');
  await person.submit();
  await person.sees('2022-12-30', person.page.getByRole('banner'));
});

test('a fault is marked at its line in the workbench, and the mended message is sent while the operator has T2S down', async () => {
  const [alfa, operator] = [await signedInAs('alfa-user'), await signedInAs('operator')];
  const setT2s = async (isDown) => {
    await operator.press('Change T2S');
    await operator.dialog.getByLabel('Is down').setChecked(isDown);
    await operator.submit();
  };
  await system.as('ncb-de').put('/parties/ALFADEF0XXX/blocks', { areas: [], reason: 'Cleared' });
  await operator.open('/simulators');
  await setT2s(true);

  await alfa.open('/workbench');
  await alfa.press('Start from an example');
  await alfa.press('Mobilise a security (sese.023)');
  const editor = alfa.page.getByRole('textbox', { name: 'Message' });
  const xml = await editor.inputValue();
  await editor.fill(xml.replace('RECE', '<b>RECE</b>'));
  await alfa.press('Validate');
  await alfa.sees(`M007, line ${xml.split('\n').findIndex((line) => line.includes('RECE')) + 1}`);
  expect(await alfa.page.locator('.faulty').textContent()).toContain('<b>RECE</b>');
  expect(await alfa.seriousFindings()).toEqual([]);

  await editor.fill(xml);
  await alfa.press('Send');
  await alfa.sees(/sese.024.* accepted/);
  await setT2s(false);
  await alfa.sees(/settled: 1,000,000/);
});

test('a user tries two changes on a pool, and is told of one that cannot be made', async () => {
  const [bank, ncb] = [await bankWith(system, '1000'), await signedInAs('ncb-de')];
  await ncb.open(`/pools/${bank.poolId}/what-if`);
  await ncb.page.getByLabel('Add a change').selectOption('New credit is taken');
  await ncb.page.getByLabel('Amount, EUR').fill('1k');
  await ncb.press('Work it out');
  await ncb.sees('The pool would be short by 50.00');
  await ncb.page.getByLabel('Shift, %').fill('-200');
  await ncb.press('Work it out');
  await ncb.sees('must be -100 or more');
});

test('an NCB reverses an allotment, retries and writes off its debit, and books the proceeds of a default', async () => {
  const [bank, ncb] = [await bankWith(system, '1000'), await signedInAs('ncb-de')];
  await allot(system, bank, { operation: 'WRONG', amount: '300' }, { operation: 'RIGHT', amount: '500' });
  await system.simulate('clm', { payments: 'reject' });
  await ncb.open(`/pools/${bank.poolId}/operations`);
  await ncb.press('Correct', ncb.row('WRONG'));
  await ncb.submit({ Correction: 'Reverse', Reason: 'Not their bid' });
  await ncb.sees('Reversed', ncb.row('WRONG'));

  await ncb.open(`/pools/${bank.poolId}/debts`);
  await ncb.press('Try again', ncb.row('WRONG'));
  await ncb.submit();
  await system.rest();
  await ncb.press('Settle outside', ncb.row('WRONG'));
  await ncb.submit({ 'It was': 'Written off', Reason: 'Our mistake' });
  await ncb.sees('Written off', ncb.row('WRONG'));
  expect(await paymentsOf(bank)).toEqual([
    'settled 800.00',
    'settled 0.00',
    'rejected -300.00',
    'rejected -300.00',
    'settled 0.00',
  ]);

  const areas = ['mobilisation', 'demobilisation', 'credit', 'corporate-actions'];
  await system.as('ncb-de').put(`/parties/${bank.bic}/blocks`, { areas, reason: 'Default' });
  await system.as('ncb-de').act(`/pools/${bank.poolId}/realisation`, { account: 'OWN', reason: 'Default' });
  await system.rest();
  await ncb.sees('has taken the collateral');
  await ncb.press('More');
  await ncb.page.getByRole('menuitem', { name: 'Book the proceeds' }).click();
  await ncb.submit({ Fetched: '420', Reason: 'Sold' });
  await ncb.sees('80.00', ncb.row('Rest owed'));
});
