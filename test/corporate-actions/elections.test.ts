import { bankWith } from '../support/credit';
import {
  election,
  electionCancellation,
  newsOf,
  proceedsOf,
  vote,
  voteCancellation,
} from '../support/events';
import { textOf, textsOf } from '../support/messages';
import { useSystem } from '../support/system';

const system = useSystem();

const PAID_ON = '2023-01-02';
const TERMS = { paymentDate: PAID_ON, cashPercent: '102', redeemedPercent: '100' };
const announce = async (...events) => [await system.simulate('csd', { events }), await system.rest()];
const availableOf = async (bank) => (await bank.positions())[0]?.available;

async function answerTo(bank, message) {
  const { xml, outcome } = (await bank.run(message)).at(-1);
  return [outcome, ...textsOf(xml, 'Id').filter((id) => /^(E\d{3}|OTHR)$/.test(id))].join(' ');
}

const banks = {};
const isins = {};
beforeAll(async () => {
  for (const name of ['tender', 'choice', 'meeting']) {
    isins[name] = await system.newAsset();
    banks[name] = await bankWith(system, '1000', isins[name]);
  }
  banks.silent = await bankWith(system, '500', isins.tender);
  await announce(
    { ...TERMS, id: 'TENDER', type: 'TEND', participation: 'VOLU', isin: isins.tender },
    { ...TERMS, id: 'CHOICE', type: 'BPUT', participation: 'CHOS', isin: isins.choice },
    { id: 'MEETING', type: 'BMET', isin: isins.meeting, paymentDate: PAID_ON },
  );
});

test('an election is checked, blocks its quantity, and is free again if the CSD rejects or cancels it', async () => {
  const bank = banks.tender;
  expect(await answerTo(bank, election(bank, 'TENDER', '1001', { option: '009' }))).toBe('refused E003 E004');
  expect(await answerTo(banks.choice, election(banks.choice, 'TENDER', '1'))).toBe('refused E001');
  expect(await answerTo(banks.silent, election({ ...bank, bic: banks.silent.bic }, 'TENDER', '1'))).toBe(
    'refused E001',
  );

  expect(await answerTo(bank, election(bank, 'TENDER', '300'))).toBe('done');
  expect(await answerTo(bank, election(bank, 'TENDER', '600', { id: 'REGRETTED' }))).toBe('done');
  expect(await bank.positions()).toMatchObject([{ available: '100', value: '1000.00' }]);
  expect(await answerTo(bank, electionCancellation(bank, 'TENDER', 'REGRETTED'))).toBe('done');
  expect(await answerTo(bank, electionCancellation(bank, 'TENDER', 'REGRETTED'))).toBe('refused E006');
  await system.simulate('csd', { elections: 'reject' });
  expect(await answerTo(bank, election(bank, 'TENDER', '700'))).toBe('refused OTHR');
  expect(await availableOf(bank)).toBe('700');
});

test('a vote goes to the CSD on the omnibus account, and can be cancelled', async () => {
  const bank = banks.meeting;
  expect(await answerTo(bank, vote(bank, 'MEETING', isins.meeting, '1001'))).toBe('refused E004');
  expect(await answerTo(bank, vote(bank, 'MEETING', isins.meeting, '1000', 'FIRST'))).toBe('done');
  expect(await answerTo(bank, voteCancellation(bank, 'FIRST'))).toBe('done');
  expect(await answerTo(bank, voteCancellation(bank, 'NONE'))).toBe('refused E006');
  expect(await answerTo(bank, vote(bank, 'MEETING', isins.meeting, '800'))).toBe('done');
  const { xml } = (await system.sentTo('CSDADEF0XXX')).findLast(({ type }) => type.startsWith('seev.004'));
  expect([textOf(xml, 'AcctId'), xml.includes(bank.code)]).toEqual(['DE-NCB-CSD', false]);
});

test('a replacement and a cancellation follow the notice, also to a holder who has come later', async () => {
  const isin = await system.newAsset();
  const early = await bankWith(system, '100', isin);
  const events = [
    { ...TERMS, id: 'GONE', type: 'BIDS', participation: 'VOLU', isin },
    { id: 'OFF', type: 'BMET', isin, paymentDate: PAID_ON },
  ];
  await announce(events[0]);
  const late = await bankWith(system, '100', isin);
  await answerTo(late, election(late, 'GONE', '100'));
  await announce({ ...events[0], cashPercent: '103' });
  await announce(events[1]);
  for (const id of ['GONE', 'OFF']) await system.simulate('csd', { cancel: [id] }).then(system.rest);
  expect(await newsOf(early)).toEqual(['031 NEWM', '031 REPL', '001 NEWM', '039', '002']);
  expect((await late.received('seev.031')).at(-1).xml).toContain('103%');
  expect(await availableOf(late)).toBe('100');
  expect(await answerTo(late, election(late, 'GONE', '100'))).toBe('refused E002');
});

test('after the deadline nothing is elected; then the elected is paid, silence means the default, and results are relayed', async () => {
  const { tender, silent, choice, meeting } = banks;
  await system.moveTo('2022-12-30T16:59');
  expect(await answerTo(choice, election(choice, 'CHOICE', '250', { option: '002' }))).toBe('done');
  await system.moveTo('2022-12-30T17:00');
  expect(await answerTo(silent, election(silent, 'TENDER', '500'))).toBe('refused E002');

  await system.nextDay();
  expect(await Promise.all([tender, silent, choice].map(proceedsOf))).toEqual([['306.00'], [], ['765.00']]);
  expect(await Promise.all([tender, silent, choice, meeting].map(availableOf))).toEqual([
    '700',
    '500',
    '250',
    '1000',
  ]);
  expect((await newsOf(meeting)).slice(-2)).toEqual(['007', '008']);
  expect(textOf((await meeting.received('seev.008'))[0].xml, 'RsltnSts')).toBe('ACPT');
});

test('an advice that is overtaken is cancelled under the id that the holder knows', async () => {
  const event = {
    id: 'EARLY',
    type: 'INTR',
    isin: isins.tender,
    cashPercent: '1',
    recordDate: '2022-12-30',
    paymentDate: '2023-02-01',
  };
  await announce(event);
  await announce({ ...event, cashPercent: '2' });
  const advices = await banks.silent.received('seev.035');
  expect(advices.map(({ xml }) => textOf(xml, 'EntitldAmt'))).toEqual(['5', '10']);
  expect((await banks.silent.received('seev.044'))[0].xml).toContain(
    `<Id>${textOf(advices[0].xml, 'BizMsgIdr')}</Id>`,
  );
});
