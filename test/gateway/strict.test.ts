import { firstMessage } from '../../cli/demo/first-message';
import { T2S_BIC } from '../../domain/access/parties';
import { checkOffline } from '../../messages/gateway/check';
import { TEMPLATES } from '../../messages/templates';
import { writeFromTemplate } from '../../messages/templates/template';
import { bankWith } from '../support/credit';
import { gist, newReference, proprietary, textOf, textsOf, TODAY } from '../support/messages';
import { useSystem } from '../support/system';

const system = useSystem();
const flat = (xml) => xml.replace(/\s+>/g, '>').replace(/>\s+</g, '><');

const written = ({ bic, poolId: pool, account, code }, name, fields, id = newReference()) =>
  writeFromTemplate(TEMPLATES[name], fields, {
    id,
    bic,
    ncb: 'NCBADEF0XXX',
    riadCode: `DE-${code}`,
    pool,
    account,
    today: TODAY,
  });

async function strictBank() {
  const bank = await bankWith(system, '1000000');
  await system.as('ncb-de').put(`/parties/${bank.bic}/profile`, { profile: 'strict' });
  return bank;
}
const MOBILISATION = { isin: 'DE000TEST001', quantity: '1000' };

test('the lenient profile warns of all that the strict one refuses', async () => {
  const bank = await system.newBank();
  const xml = bank.mobilisation({ reference: 'LONGER-THAN-SIXTEEN' });
  const [{ status, warnings }] = (await bank.post(xml)).body.messages;
  const refused = checkOffline(Buffer.from(xml), { isStrict: true });
  expect([status, warnings.length]).toEqual(['accepted', refused.length]);
  for (const words of ['BizMsgIdr', 'TxId', 'TradDt is missing', 'ClrSysMmbId', 'Othr/Id'])
    expect(warnings.join()).toContain(words);
});

test("a sandbox's first message passes the strict profile", () => {
  const xml = firstMessage({ now: new Date('2026-12-21T07:00:00.123Z'), businessDate: '2026-12-21' });
  expect(checkOffline(Buffer.from(xml), { isStrict: true })).toEqual([]);
});

test('a strict party gets a 202 for a technical fault, and the admi.007 in its outbox', async () => {
  const bank = await strictBank();
  const { status, body } = await bank.post(bank.mobilisation({ reference: 'LAX' }));
  expect([status, body.messages[0].status]).toEqual([202, 'rejected']);
  expect(await bank.replies('LAX')).toMatchObject([{ type: 'admi.007.001.01', outcome: 'refused' }]);
  expect(await bank.instruction('LAX')).toBeUndefined();
});

test('a resend has no second effect, and gets an admi.007 unless it has PssblDplct', async () => {
  const bank = await strictBank();
  const xml = written(bank, 'mobilise', MOBILISATION, 'ONCE');
  await bank.settle(xml);
  await bank.send(xml.replace('</CreDt>', '</CreDt><PssblDplct>true</PssblDplct>'));
  expect(await bank.received('admi.007')).toEqual([]);
  await bank.send(xml);
  expect((await bank.received('admi.007')).map((each) => textOf(each.xml, 'StsCd'))).toEqual(['M019']);
  expect(await bank.positions()).toMatchObject([{ available: '1001000' }]);
});

test("a strict party's replies keep T2S's limits, and each names its request", async () => {
  const bank = await strictBank();
  const requests = [
    written(bank, 'mobilise', MOBILISATION).replace('head.001.001.01', 'head.001.001.04'),
    written(bank, 'marginal-lending', { amount: '1000' }),
    ...['colr.016.001.04', 'semt.002.001.10', 'semt.017.001.09'].map((type) =>
      written(bank, 'report', { type }),
    ),
  ];
  for (const request of requests)
    for (const { xml } of await bank.run(request)) {
      const [id, related] = textsOf(xml, 'BizMsgIdr');
      expect([id.length <= 16, related]).toEqual([true, textOf(request, 'BizMsgIdr')]);
      expect(textOf(xml, 'CreDt')).toMatch(/:\d\dZ$/);
    }
  const last = async (family) => flat((await bank.received(family)).at(-1).xml);
  expect(await last('sese.025')).toMatch(/head.001.001.04.*<FctvSttlmDt><Dt><DtTm>2022-12-29T/);
  expect(await last('semt.002')).toMatch(/<StmtDtTm><DtTm>2022-12-29T/);
  expect(await last('semt.017')).toMatch(/<FrDtTm>2022-12-28T17:45:00Z<.*<Frqcy>/);
  expect(await last('camt.054')).toContain('<MsgPgntn>');
});

test('a camt.998 in its registered wrapper is answered in it', async () => {
  const bank = await bankWith(system, '1000');
  const wrapped = proprietary('CdtFrzg', { PoolId: bank.poolId, Purp: 'test', Amt: '10' }, { from: bank.bic })
    .replace('urn:iso:std:iso:20022:tech:xsd:camt.998', 'urn:swift:xsd:camt.998')
    .replaceAll('PrtryMsg>', 'CshMgmtPrtryMsg>')
    .replace(/<PrtryData>(.*)<\/PrtryData>/, '<PrtryData><Tp>CdtFrzg</Tp><Data>$1</Data></PrtryData>');
  expect(flat((await bank.run(wrapped)).at(-1).xml)).toMatch(
    /urn:swift:xsd:camt.998.001.03.*<CshMgmtPrtryMsg>.*<Tp>ReqSts<\/Tp><Data><ReqSts>.*<Sts>COMP</,
  );
  expect((await bank.post(wrapped.replace('<Tp>CdtFrzg', '<Tp>EarlyRpmt'))).text).toContain(
    'and another body',
  );
  expect((await bank.post(wrapped.replace('<Tp>CdtFrzg</Tp>', ''))).text).toContain(
    'must hold Tp and then Data',
  );
});

test("the T2S simulator matches the custodian's side field by field, and says which differs", async () => {
  const [bank, isin] = [await system.newBank(), await system.newAsset()];
  const side = {
    isin,
    direction: 'deliver',
    quantity: '1000',
    tradeDate: '2022-12-27',
    settlementDate: TODAY,
  };
  await system.simulate('t2s', { custodianSide: [side] });
  const reference = await bank.send(bank.mobilisation({ isin, quantity: '1000' }));
  await system.rest();
  expect(gist((await bank.replies(reference)).at(-1))).toBe('sese.024 Umtchd CMIS');
  expect((await system.booksOf('t2s')).unmatched).toMatchObject([
    { differences: [expect.stringMatching(/^tradeDate: .*2022-12-29.*2022-12-27/)] },
  ]);
  await system.simulate('t2s', { custodianSide: [{ ...side, tradeDate: TODAY }] });
  await bank.reaches(reference, 'settled');
});

test('a linked delivery by API has the first claim on the cover that its receipt brings', async () => {
  const [old, fresh] = [await system.newAsset(), await system.newAsset()];
  const bank = await bankWith(system, '2000', old);
  await bank.freeze('2000');
  await bank.reaches(
    await bank.send(bank.demobilisation({ reference: 'EARLIER', isin: old, quantity: '1000' })),
    'awaiting-cover',
  );
  await system.simulate('t2s', { instructions: 'leave-pending' });
  const instruct = (fields) =>
    bank.act('/instructions', { account: bank.account, quantity: '1000', ...fields });
  await instruct({ reference: 'IN', direction: 'receive', isin: fresh });
  await instruct({ reference: 'OUT', direction: 'deliver', isin: old, follows: 'IN' });
  await system.rest();
  await system.simulate('t2s', { instructions: 'settle' });
  await bank.reaches('OUT', 'settled');
  expect((await bank.instruction('EARLIER')).status).toBe('awaiting-cover');
});

test('readiness lists what a connector has been through, what it has not, and its warnings', async () => {
  const bank = await bankWith(system, '1000');
  await bank.post('<broken');
  const { experiences, warnings } = await bank.get(`/parties/${bank.bic}/readiness`);
  expect(experiences.filter(({ isShown }) => isShown).map(({ what }) => what)).toEqual([
    'A mobilisation has settled',
    'A message got an admi.007',
  ]);
  expect(warnings).toContainEqual(
    expect.objectContaining({ remedy: expect.stringContaining('TradDt is missing'), messages: 1 }),
  );
});

test("all that goes to T2S and comes from it keeps T2S's limits", async () => {
  await system.nextDay();
  const sent = (await system.sentTo(T2S_BIC)).map(({ xml }) => xml);
  const heard = await system.sql(
    "SELECT convert_from(raw, 'UTF8') AS xml FROM inbound_message WHERE user_id = 't2s-a2a'",
  );
  const all = [...sent, ...heard.map(({ xml }) => xml)].map(flat);
  for (const xml of all)
    expect(xml).toMatch(/<Fr>.*<Othr>.*<To>.*<Othr>.*<BizMsgIdr>[\w-]{1,16}<.*<CreDt>[\d-]{10}T[\d:]{8}Z</);
  for (const xml of sent) expect(flat(xml)).toMatch(/<ClrSysMmbId><ClrSysId><Prtry>T2S</);
  const ofType = (family) => all.filter((xml) => textOf(xml, 'MsgDefIdr').startsWith(family));
  expect(ofType('camt.019').at(-1)).toMatch(/<CreDtTm>.*<Id>ESOD</);
  expect(ofType('sese.025').at(-1)).toMatch(/<FctvSttlmDt><Dt><DtTm>/);
  expect(ofType('semt.002').at(-1)).toMatch(/<StmtDtTm><DtTm>/);
  expect(ofType('sese.024').find((xml) => xml.includes('<Umtchd>'))).toContain('<Umtchd><NoSpcfdRsn>NORE');
});
