import { playHistory } from '../../cli/demo/history';
import { T2S_BIC } from '../../domain/access/parties';
import { Decimal } from '../../domain/money';
import { checkOffline } from '../../messages/gateway/check';
import { gist, textOf, textsOf } from '../support/messages';
import { describeWithShared, shared } from '../support/shared';
import { useSystem } from '../support/system';

// The messages of ../shared/inputs/messages, in their order, for the demo world.

const USERS = { ALFADEF0XXX: 'alfa-a2a', NOVADEF0XXX: 'nova-a2a', CSDADEF0XXX: 'csd-a2a' };
const fileOf = (name) => shared(`inputs/messages/${name}.xml`).toString();
const flat = (xml) => xml.replace(/>\s+</g, '><');

describeWithShared('a message means what it says', () => {
  const system = useSystem({ date: '2026-12-21' });
  beforeAll(() => playHistory(system.url, (user) => system.as(user).token));

  async function send(name, edit = (xml) => xml) {
    const xml = edit(fileOf(name));
    const user = system.as(USERS[textOf(xml, 'BICFI')]);
    const answer = await user.post(xml);
    await system.rest();
    const replies = await user.replies(textOf(xml, 'BizMsgIdr'));
    return { ...answer, replies, last: replies.at(-1)?.xml };
  }
  const lastTo = async (bic, type) =>
    flat((await system.sentTo(bic)).findLast((each) => each.type.startsWith(type)).xml);
  const isRejected = (xml, ...codes) => expect(flat(xml)).toMatch(new RegExp(`<Rjctd>.*${codes.join('.*')}`));
  const csdDown = () => system.simulate('csd', { down: true });

  test('01: an option whose number and type disagree is rejected', async () => {
    isRejected((await send('01-election-no-action')).last, 'NMTY', 'E008');
    const proprietary = (xml) =>
      xml
        .replace('01-election', 'own')
        .replace('<Cd>NOAC</Cd>', '<Prtry><Id>NOAC</Id><Issr>ALFA</Issr></Prtry>');
    const { last } = await send('01-election-no-action', proprietary);
    isRejected(last, 'E008');
    expect(flat(last)).toContain('<EvtTp><Cd>TEND<');
  });

  test('02: a limit price, a conditional quantity, a narrative and a beneficial owner go to the CSD', async () => {
    await send('02-election-limit-price');
    expect(await lastTo('CSDADEF0XXX', 'seev.033')).toMatch(
      /<OwnrId><AnyBIC>ALFADEF0XXX<.*<CondlQty><FaceAmt>2000000<.*<PricVal>105<.*>Not below 105</,
    );
  });

  test('04: more votes than the balance are rejected', async () => {
    isRejected((await send('04-vote-above-balance')).last, 'E010');
  });

  test('06: a delivery for reconciliation only is rejected', async () => {
    isRejected((await send('06-reconciliation-only')).last, 'S030');
  });

  test('08: a linked delivery waits for its receipt', async () => {
    await send('08a-substitute-in');
    expect(gist((await send('08b-substitute-out-after')).replies.at(-1))).toMatch(/Pdg.* LINK/);
  });

  test.each(['09-hold-misshapen', '14-iso-invalid'])('%s is a technical fault, offline too', async (name) => {
    const { status, text } = await send(name);
    expect([status, textOf(text, 'StsCd')]).toEqual([400, 'M007']);
    expect(checkOffline(Buffer.from(fileOf(name)), {})[0].rule.code).toBe('M007');
  });

  test("10: T2S gets the bank's values, within its limits", async () => {
    await send('10-matching-fields');
    const xml = await lastTo(T2S_BIC, 'sese.023');
    expect(xml).toMatch(
      /<CmonId>COMMON-10<.*<TradDt><Dt><Dt>2026-12-17<.*XCPN.*<Nmrc>0003<.*NOMC.*CUST-OMNIBUS.*<Pty2><Id><AnyBIC>ALFADEF0XXX<.*CLIENT-9/,
    );
    expect(xml).toMatch(/<Prtry>T2S<.*<BizMsgIdr>\w{1,16}<.*<CreDt>[\d-]{10}T[\d:]{8}Z</);
  });

  test("11: an option's deadline closes no other, and the API shows each", async () => {
    await csdDown();
    await send('11a-offer-two-deadlines');
    await send('11b-election-open-option');
    expect(await lastTo('CSDADEF0XXX', 'seev.033')).toMatch(/TWO-DEADLINES.*<Nb>002</);
    const [{ options }] = (await system.as('alfa-a2a').get('/corporate-events?search=TWO-DEADLINES')).items;
    expect(options.map(({ deadline }) => deadline)).toEqual([
      '2026-12-18T17:00:00+01:00',
      '2026-12-28T17:00:00+01:00',
      undefined,
    ]);
  });

  test('12: the pages of a notice are joined', async () => {
    await csdDown();
    for (const name of ['12a-offer-page-1', '12b-offer-page-2', '12c-election-page-1']) await send(name);
    expect(textsOf(await lastTo('ALFADEF0XXX', 'seev.031'), 'OptnNb')).toEqual(['001', '002']);
    expect(await lastTo('CSDADEF0XXX', 'seev.033')).toMatch(/PAGED.*<Nb>001</);
  });

  test('13: an election below the minimum is rejected, and the CSD simulator answers one for an event that it does not know', async () => {
    await send('13a-offer-with-terms');
    isRejected((await send('13b-election-below-minimum')).last, 'E009');
    const enough = (xml) => xml.replace('>1.5<', '>100000<').replace('13b-election', 'enough');
    isRejected((await send('13b-election-below-minimum', enough)).last, 'EVNM');
  });

  test('version 16 of a notice has plain dates', async () => {
    const later = (xml) =>
      xml.replaceAll('001.10', '001.16').replaceAll('TERMS', 'LATER').replace('13a-offer', 'later');
    expect((await send('13a-offer-with-terms', later)).status).toBe(400);
    await send('13a-offer-with-terms', (xml) =>
      flat(later(xml)).replace('<Dt><Dt>2026-12-30</Dt></Dt>', '<Dt>2026-12-30</Dt>'),
    );
    expect((await system.as('alfa-a2a').get('/corporate-events?search=LATER')).items).toMatchObject([
      { paymentDate: '2026-12-30' },
    ]);
  });

  test('15: a delivery without a receiver gets a warning that names the default, and strict refuses it', async () => {
    const { body } = await send('15-no-receiver');
    expect(body.messages[0].warnings).toContainEqual(
      expect.stringContaining("the default is the counterparty's own BIC"),
    );
    expect(
      checkOffline(Buffer.from(fileOf('15-no-receiver')), { isStrict: true }).map(({ cause }) => cause),
    ).toContainEqual(expect.stringContaining('Pty1 is missing'));
  });

  test("16: a confirmation has T2S's reference, the trade date and the parties", async () => {
    expect(flat((await send('16-plain-mobilisation')).last)).toMatch(
      /<MktInfrstrctrTxId>T2S\d+<.*<TradDt><Dt><Dt>2026-12-21<.*<DlvrgSttlmPties>.*CSDADEF0XXX.*CUSTDEF0XXX/,
    );
  });

  test("17: a refused vote has the request's ISIN and date, and an ISO reason", async () => {
    expect(flat((await send('17-vote-refused')).last)).toMatch(
      /<MtgDtAndTm>2027-01-18T09:00.*<ISIN>IT000DEMO047<.*<RsnCd><Cd>SAFE</,
    );
  });

  test('18: the market value is that before haircuts, also of an earlier day', async () => {
    const [{ value, valuation }] = (await system.as('nova-a2a').get('/pools/DE-NOVA-01/positions')).items;
    const { cleanPrice, accrued } = valuation.inputs ?? valuation;
    const atMarket = new Decimal(cleanPrice).plus(accrued).times(10_000).toFixed(2, Decimal.ROUND_DOWN);
    const { last } = await send('18-pool-report');
    expect([textOf(last, 'CollAmt'), textOf(last, 'MktValAmt')]).toEqual([value, atMarket]);
    expect(Number(atMarket)).toBeGreaterThan(Number(value));

    await system.nextDay();
    const earlier = await send('18-pool-report', (xml) =>
      xml
        .replace('18-pool', 'earlier')
        .replace('</SchCrit>', '<DtSch><EQDt>2026-12-21</EQDt></DtSch></SchCrit>'),
    );
    expect(textOf(earlier.last, 'MktValAmt')).toBe(atMarket);
  });

  test('19: a statement names its request, and shows what elections block', async () => {
    expect(flat((await send('19-holdings-report')).last)).toMatch(/<QryRef>QUERY-19<.*<Frqcy><Cd>ADHO</);
    const { last } = await send('19-holdings-report', (xml) => xml.replaceAll('NOVA', 'ALFA'));
    expect(flat(last)).toMatch(/<BalBrkdwn><SubBalTp><Cd>BLCA<.*?<FaceAmt>2000000</);
  });

  test.each(['semt.002.001.11', 'semt.002.001.12', 'semt.017.001.10', 'semt.017.001.14'])(
    'a statement comes as %s if it is asked for so',
    async (type) => {
      const { replies } = await send('19-holdings-report', (xml) =>
        xml
          .replaceAll('NOVA', 'ALFA')
          .replace('19-holdings-report', type)
          .replace('semt.002.001.10', type)
          .replace('</SchCrit>', '<DtSch><EQDt>2026-12-21</EQDt></DtSch></SchCrit>'),
      );
      expect(replies.map((each) => each.type)).toEqual([type]);
    },
  );

  test("21: a holder's copy has its own balance and amounts, and not the NCB's cash account", async () => {
    // Alfa holds 100 million, which is here a quarter of the NCB's account.
    await send('21-notice-with-cash-account', (text) => text.replace('>100000000<', '>400000000<'));
    const xml = await lastTo('ALFADEF0XXX', 'seev.031');
    expect([textOf(xml, 'FaceAmt'), textOf(xml, 'GrssCshAmt')]).toEqual(['100000000', '250000.00']);
    expect(xml).not.toMatch(/NCB-CASH-1|DE-NCB-CSD/);
  });

  test('22: version 4 of the header is taken', async () => {
    expect(
      gist(
        (await send('22-header-v4', (xml) => xml.replaceAll('<Dt>2026-12-21', '<Dt>2026-12-22'))).replies.at(
          -1,
        ),
      ),
    ).toBe('sese.025');
  });

  test('23: a default action is passed on', async () => {
    await send('23-default-action');
    expect(await lastTo('ALFADEF0XXX', 'seev.034')).toMatch(/DEMO-TENDER.*<DfltActn>/);
  });

  test('a claims file in the real names mobilises its loan, and gets the real report', async () => {
    const xml = flat(
      (await send('claims-real-names', (text) => text.replace('<SttlmDt>2026-12-21', '<SttlmDt>2026-12-22')))
        .last,
    );
    expect(xml).toMatch(/<MsgId>ECMS-DE900012026000002<\/MsgId><CreDtTm>[\d-]{10}T[\d:]{8}<.*<NbOfCOAU>0</);
    expect([textsOf(xml, 'OpeTp').sort(), textsOf(xml, 'InstrSts')]).toEqual([
      ['CCR', 'MOB', 'RR'],
      Array(3).fill('Confirmed'),
    ]);
    expect((await system.as('nova-a2a').get('/claims')).items).toMatchObject([
      { reference: 'LOAN-0200', status: 'mobilised' },
    ]);
  });

  test('a rating counts through its validity date, and the forecast shows its end', async () => {
    const nova = system.as('nova-a2a');
    const [{ value }] = (await nova.get('/claims')).items;
    const update = (text) =>
      text
        .replace(/<(Ccru|Mob)>.*?<\/\1>/gs, '')
        .replace(/(?<=NbOf(CCR|RR|Mob)>)1/g, '0')
        .replace('NbOfRU>0', 'NbOfRU>1')
        .replace('>RR<', '>RU<')
        .replace('2027-06-30', '2026-12-22')
        .replace('REAL-1', 'REAL-2')
        .replace('2026000002', '2026000003')
        .replace('<SttlmDt>2026-12-21', '<SttlmDt>2026-12-22');
    await send('claims-real-names', (text) => update(text).replace('RAT0', 'RAT1'));
    expect((await nova.get('/claims')).items).toMatchObject([{ value }]);
    const { days } = await nova.get('/pools/DE-NOVA-01/forecast');
    expect(JSON.stringify(days.find(({ businessDate }) => businessDate === '2026-12-23'))).toMatch(
      new RegExp(`"expiring-ratings"[^}]*"-${value}"`),
    );
  });

  test('08: the next day the linked delivery settles after its receipt, and the rating has expired', async () => {
    const alfa = system.as('alfa-a2a');
    expect((await alfa.instruction('IN-08B')).status).toBe('future-dated');
    await system.nextDay();
    expect(
      (await alfa.messages())
        .filter(({ type }) => type.startsWith('sese.025'))
        .slice(-2)
        .map(({ xml }) => textOf(xml, 'AcctOwnrTxId')),
    ).toEqual(['IN-08A', 'IN-08B']);
    expect((await system.as('nova-a2a').get('/claims')).items).toMatchObject([{ value: '0.00' }]);
  });
});
