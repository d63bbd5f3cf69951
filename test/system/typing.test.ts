import { PAR } from '../support/assets';
import { useBrowser } from '../support/browser';
import { ecms } from '../support/command';
import { bankWith } from '../support/credit';
import { SIGN_IN_KEY, useSystem } from '../support/system';

const system = useSystem();
const signedInAs = useBrowser(system);

const confirmOf = (person) => person.dialog.getByRole('button', { name: 'Confirm' });
const choose = (person, reading) => person.dialog.getByRole('button', { name: reading }).click();

/** Key by key, since a browser's locale acts on keystrokes. */
async function type(person, label, text) {
  const input = person.page.getByLabel(label).first();
  await input.clear();
  await input.pressSequentially(text);
}

async function openForm(person, title) {
  await person.press('More');
  await person.press(title);
}

describe.each([
  { locale: 'de-DE', total: '10.500.250,50', date: '13.01.2027', room: '500.000,00' },
  { locale: 'fr-FR', total: '10 500 250,50', date: '13/01/2027', room: '500 000,00' },
  { locale: 'en-US', total: '10,500,250.50', date: '2027-01-13', room: '500000.00' },
])('under $locale', ({ locale, ...shown }) => {
  test('a typed amount is booked as the person meant it, or not at all', async () => {
    const [bank, ncb] = [await bankWith(system, '20000000'), await signedInAs('ncb-de', { locale })];
    const requests = async () => (await bank.get(`/pools/${bank.poolId}/credit-requests`)).items;
    await ncb.open(`/pools/${bank.poolId}`);

    await openForm(ncb, 'Marginal lending');
    for (const text of ['1.00.000', '1,500', '500.000']) {
      await type(ncb, 'Amount', `${text}\n`);
      expect(await confirmOf(ncb).isDisabled()).toBe(true);
    }
    expect(await ncb.seriousFindings()).toEqual([]);
    expect(await requests()).toEqual([]);
    await choose(ncb, '(500 thousand)');
    await ncb.submit();

    for (const [text, size] of [
      ['10.000.000', '(10 million)'],
      ['250,50', '(less than a thousand)'],
    ]) {
      await openForm(ncb, 'Marginal lending');
      await type(ncb, 'Amount', text);
      await ncb.sees(size, ncb.dialog);
      await ncb.submit();
    }
    await system.rest();
    expect((await requests()).map(({ amount }) => amount).sort()).toEqual([
      '10000000.00',
      '250.50',
      '500000.00',
    ]);
    expect((await bank.get(`/pools/${bank.poolId}`)).credit).toBe('10500250.50');
    await ncb.follow(`/pools/${bank.poolId}`);
    await ncb.sees(shown.total);
  });

  test('so are a date and a percentage, also where a form sends a row of a feed', async () => {
    const [bank, ncb] = [await system.newBank(), await signedInAs('ncb-de', { locale })];
    await ncb.open(`/pools/${bank.poolId}/claims`);
    const enter = async (reference, maturity) => {
      await openForm(ncb, 'Enter a credit claim');
      await ncb.fill({
        Reference: reference,
        Debtor: 'Bakery',
        Outstanding: '1,5 Mio',
        'Default probability': '0,125',
      });
      await type(ncb, 'Maturity', maturity);
    };
    await enter('1,500', '13.01.2027');
    await ncb.sees('Wednesday, 13 January 2027', ncb.dialog);
    await ncb.submit();
    await ncb.sees(shown.date, ncb.row('1,500'));

    await enter('DOUBTFUL', '31.02.2027\n');
    await ncb.sees('no day of the calendar');
    await type(ncb, 'Maturity', '01/02/2027\n');
    expect(await confirmOf(ncb).isDisabled()).toBe(true);
    await choose(ncb, 'Monday, 1 February 2027');
    await ncb.submit();

    const { items } = await bank.get('/claims?sort=reference');
    expect(items).toMatchObject([
      { reference: '1,500', maturityDate: '2027-01-13', outstanding: '1500000.00' },
      { reference: 'DOUBTFUL', maturityDate: '2027-02-01', outstanding: '1500000.00' },
    ]);
    expect((await bank.get(`/claims/${items[0].id}`)).obligors).toMatchObject([
      { defaultProbabilityPercent: '0.125' },
    ]);
  });

  test("what a form has filled in is not asked about, and the server's sentences are in the style", async () => {
    const [bank, ncb] = [await bankWith(system, '500000'), await signedInAs('ncb-de', { locale })];
    await ncb.open(`/pools/${bank.poolId}/positions`);
    await openForm(ncb, 'Marginal lending');
    await type(ncb, 'Amount', '0,6m');
    await ncb.sees(`room of ${shown.room}`, ncb.dialog);
    await ncb.press('Back');

    await ncb.row(PAR).getByRole('checkbox').check();
    await ncb.press('Release a part');
    await ncb.submit();
    expect((await bank.get('/instructions?kind=demobilisation')).items).toMatchObject([
      { quantity: '500000', settlementDate: '2022-12-29' },
    ]);
  });
});

test('a style is chosen in the header, and remembered for that user alone', async () => {
  const person = await signedInAs('alfa-user', { locale: 'en-US' });
  const header = person.page.getByRole('banner');
  await person.open('/');
  await header.getByLabel('Style of figures').selectOption('1.234,56');
  await person.sees('29.12.2022', header);
  await person.open('/');
  await person.sees('29.12.2022', header);

  await person.page.request.post(`${system.url}/api/v1/sandbox/session`, {
    data: { key: SIGN_IN_KEY, user: 'nova-user' },
  });
  await person.open('/');
  await person.sees('2022-12-29', header);
});

test('a file cannot be confirmed before its trial has answered, and its form offers a template', async () => {
  const [bank, ncb] = [await system.newBank(), await signedInAs('ncb-de')];
  let answer;
  const allowed = new Promise((resolve) => (answer = resolve));
  await ncb.page.route('**/instruction-files', (route) => allowed.then(() => route.continue()));
  await ncb.open('/instructions');
  await ncb.press('Upload instructions');
  const template = ncb.dialog.getByRole('link', { name: 'Download a template' });
  expect(await template.getAttribute('href')).toBe('/api/v1/instruction-files/template?format=xlsx');

  const rows = `reference,direction,account,isin,quantity\nUP,receive,${bank.account},${PAR},10\n`;
  await ncb.dialog
    .getByLabel('File')
    .setInputFiles({ name: 'up.csv', mimeType: 'text/csv', buffer: Buffer.from(rows) });
  await ncb.sees('Checking the file');
  expect(await confirmOf(ncb).isDisabled()).toBe(true);
  answer();
  await ncb.submit();
});

test('the commands read and print the same forms', async () => {
  const bank = await bankWith(system, '2000000');
  const run = (...args) => ecms([...args, '--url', system.url, '--token', system.operator.token]);

  expect(
    (await run('what-if', bank.poolId, '--credit', '1,5 Mio', '--price', '-2,5', '--style', 'de')).stdout,
  ).toMatch(/Free +2\.000\.000,00 +450\.000,00 +-1\.550\.000,00/);
  expect(await run('what-if', bank.poolId, '--credit', '500.000')).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/write 500\n.*500 thousand\), write 500000/),
  });
  expect(await run('changes', bank.poolId, '--from', '01/12/2022')).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^ecms: --from .*write 2022-12-01\n.*write 2022-01-12/s),
  });
  expect((await run('clock', '29.12.2022 9h30', '--style', 'fr')).stdout).toContain('It is 29/12/2022 09:30');
});

test('the operator types a guard and the time, and a filter waits until its date is clear', async () => {
  const operator = await signedInAs('operator', { locale: 'de-DE' });
  await operator.open('/feeds');
  await operator.press('Change the guards');
  await operator.submit({
    'Suspect move of a price': '12,5 %',
    'Daily files are due': '17.30 Uhr',
    Reason: 'Calmer',
  });
  expect(await system.operator.get('/market-data/guards')).toMatchObject({
    priceMovePercent: '12.5',
    feedsDueAt: '17:30',
  });

  await operator.follow('/day');
  await operator.press('To the next event');
  await type(operator, 'To, in Berlin time', '29.12.2022 10:15');
  await operator.submit();
  expect((await system.clock()).now).toBe('2022-12-29T10:15:00+01:00');

  await operator.follow('/pools/DE-ALFA-01/changes');
  await type(operator, 'From the end of', '01/12/2022');
  expect(await operator.page.getByRole('table').count()).toBe(0);
  await operator.press('Thursday, 1 December 2022');
  await operator.sees('End of 01.12.2022');
});
