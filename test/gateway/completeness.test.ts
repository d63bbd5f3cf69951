import { CLM_BIC, T2S_BIC } from '../../domain/access/parties';
import { readCashEntries } from '../../messages/corporate-actions/cash';
import { reopenMessage } from '../../messages/gateway/message';
import { allot, bankWith } from '../support/credit';
import { election } from '../support/events';
import { envelope, gist, textOf, textsOf, TODAY } from '../support/messages';
import { example } from '../support/shared';
import { useSystem } from '../support/system';

// What the other side says reaches the bank, and what we say is enough for its back office.

const system = useSystem();
const fromT2s = async (type, body) => {
  const answer = await system.as('t2s-a2a').post(envelope({ from: T2S_BIC, type, body }));
  await system.rest();
  return answer;
};

async function withT2s() {
  const bank = await system.newBank();
  await system.simulate('t2s', { instructions: 'leave-pending' });
  const reference = await bank.send(bank.mobilisation({ quantity: '1000' }));
  await system.rest();
  return { bank, reference, id: (await bank.instruction(reference)).id };
}

test.each(['PdgCxl', 'Rpr'])("T2S's status %s reaches the bank", async (status) => {
  const { bank, reference, id } = await withT2s();
  await fromT2s(
    'sese.024.001.10',
    `<SctiesSttlmTxStsAdvc><TxId><AcctOwnrTxId>${id}</AcctOwnrTxId></TxId><PrcgSts><${status}><NoSpcfdRsn>NORE</NoSpcfdRsn></${status}></PrcgSts></SctiesSttlmTxStsAdvc>`,
  );
  expect((await bank.replies(reference)).at(-1).xml).toContain(`<${status}>`);
});

test('a sese.020 may name its instruction by AcctSvcrTxId alone', async () => {
  const { bank, reference, id } = await withT2s();
  await bank.run(
    bank
      .cancellation('NONREF', 'RECE')
      .replace('</AcctOwnrTxId>', `</AcctOwnrTxId><AcctSvcrTxId>${id}</AcctSvcrTxId>`),
  );
  await bank.reaches(reference, 'cancelled');
});

const confirmation = (id, { payment = 'FREE', date = TODAY, more = '' }) => `<SctiesSttlmTxConf>
 <TxIdDtls><AcctOwnrTxId>${id}</AcctOwnrTxId><SctiesMvmntTp>RECE</SctiesMvmntTp><Pmt>${payment}</Pmt></TxIdDtls>${more}
 <TradDtls><FctvSttlmDt><Dt><Dt>${date}</Dt></Dt></FctvSttlmDt></TradDtls><FinInstrmId><ISIN>DE000TEST001</ISIN></FinInstrmId>
 <QtyAndAcctDtls><SttldQty><Qty><FaceAmt>1000</FaceAmt></Qty></SttldQty><SfkpgAcct><Id>DE-NCB-CSD</Id></SfkpgAcct></QtyAndAcctDtls>
 <SttlmParams><SctiesTxTp><Cd>COLI</Cd></SctiesTxTp></SttlmParams></SctiesSttlmTxConf>`;

test.each([
  ['against payment', { payment: 'APMT' }],
  ['dated two years back', { date: '2020-12-29' }],
])("a sese.025 that is %s is not booked, and is the NCB's task", async (_what, terms) => {
  const { bank, id } = await withT2s();
  await fromT2s('sese.025.001.09', confirmation(id, terms));
  expect([(await bank.pool()).collateral, (await system.alertsOf(bank)).map(({ kind }) => kind)]).toEqual([
    '0.00',
    ['confirmation-mismatch'],
  ]);
});

test('a pre-confirmation is refused', async () => {
  const { bank, id } = await withT2s();
  const { text } = await fromT2s(
    'sese.025.001.09',
    confirmation(id, { more: '<AddtlParams><PreConf>PRCA</PreConf></AddtlParams>' }),
  );
  expect([textOf(text, 'StsCd'), (await bank.pool()).collateral]).toEqual(['M016', '0.00']);
});

test("the CSD's pending reaches the holder, in the release of its election", async () => {
  const isin = await system.newAsset();
  const bank = await bankWith(system, '1000', isin);
  await system.simulate('csd', {
    events: [
      {
        id: 'SLOW',
        type: 'TEND',
        participation: 'VOLU',
        isin,
        paymentDate: '2023-03-01',
        cashPercent: '100',
        redeemedPercent: '100',
      },
    ],
  });
  await system.rest();
  await system.simulate('csd', { down: true });
  const reference = await bank.send(
    election(bank, 'SLOW', '1000').replaceAll('seev.033.001.10', 'seev.033.001.14'),
  );
  await system.rest();
  const id = textOf((await system.sentTo('CSDADEF0XXX')).at(-1).xml, 'BizMsgIdr');
  const body = `<CorpActnInstrStsAdvc><InstrId><Id>${id}</Id></InstrId><CorpActnGnlInf><CorpActnEvtId>SLOW</CorpActnEvtId><EvtTp><Cd>TEND</Cd></EvtTp></CorpActnGnlInf><InstrPrcgSts><Pdg><NoSpcfdRsn>NORE</NoSpcfdRsn></Pdg></InstrPrcgSts></CorpActnInstrStsAdvc>`;
  await system.as('csd-a2a').send(envelope({ from: 'CSDADEF0XXX', type: 'seev.034.001.11', body }));
  const last = (await bank.replies(reference)).at(-1);
  expect([last.type, gist(last), last.outcome]).toEqual([
    'seev.034.001.16',
    expect.stringContaining('Pdg'),
    null,
  ]);
});

test('a camt.054 needs no NtryRef, and its entry has the same id when it comes again', () => {
  const xml = example('messages/camt.054-proceeds.xml').replace(/<NtryRef>.*<\/NtryRef>/, '');
  const read = (text) => readCashEntries(reopenMessage(text).document);
  expect([textOf(xml, 'BICFI'), read(xml).lines.length, read(xml).badLines]).toEqual([CLM_BIC, 1, []]);
  expect(read(xml.replace('<BizMsgIdr>', '<BizMsgIdr>X'))).toEqual(read(xml));
});

test('a margin debit names its call', async () => {
  const isin = await system.newAsset();
  const bank = await bankWith(system, '1000', isin);
  await allot(system, bank, { amount: '1000', rate: '0', days: 30 });
  await system.operator.feed('prices', `isin,date,clean_price\n${isin},${TODAY},90`);
  await system.today('16:55');
  const [call, debit] = [(await bank.received('colr.003')).at(-1), (await bank.received('camt.054')).at(-1)];
  expect(textsOf(debit.xml, 'TxId')).toEqual([textOf(call.xml, 'TxId')]);
});

test('a coupon is labelled as proceeds, and not as principal', async () => {
  const isin = await system.newAsset();
  const bank = await bankWith(system, '1000', isin);
  await system.simulate('csd', {
    events: [{ id: 'COUPON', type: 'INTR', isin, paymentDate: '2022-12-30', cashPercent: '2' }],
  });
  await system.nextDay();
  expect(textsOf((await bank.received('camt.054')).at(-1).xml, 'Cd')).toEqual([
    'BOOK',
    'corporate-action',
    'proceeds',
  ]);
});
