import { PAR } from '../support/assets';
import { gist, ruleCodes, textOf } from '../support/messages';
import { useSystem } from '../support/system';

const system = useSystem();
let bank;
beforeAll(async () => {
  bank = await system.newBank();
  await bank.mobilise('1000000');
});

/** The ISO reasons and our rule codes of an instruction that must be rejected at once. */
async function rejection(xml, sender = bank) {
  const [reply, ...more] = await sender.run(xml);
  expect(more).toEqual([]);
  return `${gist(reply).replace('sese.024 Rjctd ', '')} ${ruleCodes(reply).join(' ')}`;
}

test.each([
  ['an unknown account', { account: 'NO-SUCH' }, 'SAFE S002'],
  ["another bank's account", { account: 'DE-ALFA-SEC1' }, 'SAFE S002'],
  ['an unknown ISIN', { isin: 'XS0000000000' }, 'DSEC S004'],
  ['a quantity of zero', { quantity: '0' }, 'DQUA S009'],
  ['a tenth of a cent', { quantity: '1000.001' }, 'DQUA S010'],
  ['more than is held', { movement: 'DELI', quantity: '1000000.01' }, 'DQUA S013'],
  ['a Saturday', { date: '2022-12-31' }, 'DDAT S014'],
  ['yesterday', { date: '2022-12-28' }, 'DDAT S015'],
  ['21 days ahead', { date: '2023-01-19' }, 'DDAT S016'],
  ['a CSD without a route', { csd: 'OTHRDEF0XXX' }, 'DEPT S018'],
  ['a delivery against payment', { payment: 'APMT' }, 'OTHR S020'],
  [
    'several faults',
    { account: 'NO-SUCH', isin: 'XS0000000000', quantity: '0', date: '2022-12-25' },
    'SAFE DSEC DQUA DDAT DDAT S002 S004 S009 S014 S015',
  ],
])('%s is rejected', async (_name, terms, expected) => {
  expect(await rejection(bank.mobilisation(terms))).toBe(expected);
});

test.each([
  ['units', /<FaceAmt>(\d+)<\/FaceAmt>/, '<Unit>$1</Unit>', 'DQUA S009'],
  ['a date code', /<Dt><Dt>[^<]+<\/Dt><\/Dt>/, '<DtCd><Cd>WISS</Cd></DtCd>', 'DDAT S014'],
  ['a depository named by its country', '<AnyBIC>CSDADEF0XXX</AnyBIC>', '<Ctry>FR</Ctry>', 'DEPT S018'],
  ['a hold', '<SttlmParams>', '<SttlmParams><HldInd><Ind>true</Ind></HldInd>', 'OTHR S025'],
  ['a description instead of an ISIN', /<ISIN>\w+<\/ISIN>/, '<Desc>A bond</Desc>', 'DSEC S004'],
])(
  'what ISO allows and the ECMS cannot use is a business fault: %s',
  async (_name, given, instead, expected) => {
    expect(await rejection(bank.mobilisation().replace(given, instead))).toBe(expected);
  },
);

test('too many decimals are named, and trailing zeros are none', async () => {
  const yen = await system.newAsset({ DENOMINATION: 'JPY' });
  const [reply] = await bank.run(bank.mobilisation({ isin: yen, quantity: '1000.5' }));
  expect(textOf(reply.xml, 'AddtlRsnInf')).toBe('S010 1000.5 has more decimals than the 0 of JPY');
  await bank.mobilise('1000.00000', yen);
});

test('a TxId is used once by each bank, even when two messages race for it', async () => {
  const [other, racing] = [
    await system.newBank(),
    ['M1', 'M2'].map((id) => bank.mobilisation({ reference: 'SAME', id, quantity: '1' })),
  ];
  const endings = (await Promise.all(racing.map(bank.run))).map((replies) => gist(replies.at(-1)));
  expect(endings.sort()).toEqual(['sese.024 Rjctd REFE', 'sese.025']);
  await other.settle(other.mobilisation({ reference: 'SAME', id: 'M1' }));
});

test('a block holds for its area only, and hands what was already waiting to the NCB', async () => {
  const blocked = await system.newBank();
  await blocked.mobilise('1000');
  await blocked.freeze('1000');
  const waiting = await blocked.send(blocked.demobilisation({ quantity: '1' }));
  await blocked.reaches(waiting, 'awaiting-cover');
  await system
    .as('ncb-de')
    .feed('parties', `bic,name,type,ncb,riad_code,blocked\n${blocked.party},demobilisation`);
  expect(await rejection(blocked.demobilisation({ quantity: '1' }), blocked)).toBe('OTHR S019');
  await blocked.freeze('0');
  await blocked.reaches(waiting, 'awaiting-decision');
  await blocked.mobilise('1000');
});

test('an instruction for 20 days ahead waits, and a delivery reserves its quantity and keeps its value', async () => {
  const early = await system.newBank();
  await early.mobilise('1000');
  await early.hears(
    await early.send(early.demobilisation({ quantity: '600', date: '2023-01-18' })),
    'sese.024 AckdAccptd Pdg FUTU',
  );
  expect(await early.positions()).toMatchObject([
    { isin: PAR, available: '400', conservative: '1000', value: '1000.00' },
  ]);
  expect(await rejection(early.demobilisation({ quantity: '600' }), early)).toBe('DQUA S013');
});

test('with two routes, a mobilisation must name its CSD, and a delivery leaves from where the securities are', async () => {
  const isin = await system.newAsset({ ISSUER_CSD: 'CLMT01' });
  await system
    .as('ncb-de')
    .feed(
      'routes',
      'ncb,issuer_csd,counterparty_csd,channel,external_account\nNCBADEF0XXX,CLMT01,CSDBMTM0,direct-access,MALTA',
    );
  expect(await rejection(bank.mobilisation({ isin, csd: '' }))).toBe('DEPT S018');

  await bank.settle(bank.mobilisation({ isin, csd: 'CSDBMTM0XXX' }));
  expect(await rejection(bank.demobilisation({ isin }))).toBe('DQUA S013');
  await bank.settle(bank.demobilisation({ isin, csd: '' }));
});

test('a changed route does not strand what came by the old one', async () => {
  const isin = await system.newAsset({ ISSUER_CSD: 'CLCY01' });
  await bank.mobilise('1000000', isin);
  await system
    .as('ncb-de')
    .feed(
      'routes',
      'ncb,issuer_csd,counterparty_csd,channel,external_account\nNCBADEF0XXX,CLCY01,CSDADEF0,link,NEW',
    );
  await bank.settle(bank.demobilisation({ isin }));
});

test('a receiver that has no BIC is left out with a warning, since T2S would refuse it', async () => {
  const receiver = '<PrtryId><Id>4711</Id><Issr>CSDA</Issr></PrtryId>';
  const { body } = await bank.post(
    bank.demobilisation({ quantity: '1' }).replace('<AnyBIC>CUSTDEF0XXX</AnyBIC>', receiver),
  );
  expect(body.messages[0].warnings).toContainEqual(expect.stringMatching(/Pty1\/Id: Give a BIC/));
  await bank.ended(body.messages[0].id);
  expect((await system.sentTo('TRGTXE2SXXX')).at(-1).xml.replace(/\s/g, '')).toContain(
    `<Pty1><Id><AnyBIC>${bank.bic}<`,
  );
});

test('the JSON API takes no quantity that a message could not carry', async () => {
  const request = {
    reference: 'LONG',
    direction: 'receive',
    account: bank.account,
    isin: PAR,
    quantity: '123456789012345678.25',
  };
  await bank.ok('POST', '/api/v1/instructions', request);
  await bank.reaches('LONG', 'rejected');
});
