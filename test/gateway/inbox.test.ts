import { envelope, file, gist, instruction, textOf, textsOf } from '../support/messages';
import { useSystem } from '../support/system';

const system = useSystem();
const GOOD = instruction({ reference: 'GOOD' });

describe('a technical fault', () => {
  test.each([
    ['malformed XML', GOOD.replace('</TxId>', ''), 400, 'M001', /Malformed XML/],
    ['JSON', '{"amount": 1}', 400, 'M001', /Malformed XML/],
    ['an empty body', '', 400, 'M001', /Malformed XML/],
    ['binary data', Buffer.from([0xc3, 0x28, 0xff]), 400, 'M002', /not valid UTF-8/],
    ['a DOCTYPE', `<!DOCTYPE a [<!ENTITY e "x">]>${GOOD}`, 400, 'M003', /DOCTYPE/],
    ['an oversize body', GOOD + ' '.repeat(9 * 1024 * 1024), 413, 'M004', /limit is 8 MiB/],
    ['an unknown type', envelope({ type: 'pain.001.001.03', body: '' }), 400, 'M006', /pain.001.001.03/],
    ['a schema fault', instruction({ quantity: 'ten' }), 400, 'M007', /FaceAmt.*'ten'/],
    [
      'a header that disagrees',
      GOOD.replace('>sese.023.001.09<', '>sese.020.001.06<'),
      400,
      'M008',
      /sese.020.001.06/,
    ],
    ['a wrong sender', instruction({ from: 'ALFADEF0XXX' }), 403, 'M009', /sender is ALFADEF0XXX/],
    ['a wrong receiver', instruction({ to: 'ALFADEF0XXX' }), 400, 'M010', /receiver is ALFADEF0XXX/],
    [
      'a wrong NCB',
      GOOD.replace('</BICFI>', '</BICFI><Othr><Id>NCBBFRP0XXX</Id></Othr>'),
      400,
      'M011',
      /NCB is NCBADEF0XXX/,
    ],
    ['an overlong message id', instruction({ id: '😀'.repeat(40) }), 400, 'M007', /BizMsgIdr/],
  ])(
    '%s gets a 4xx with an admi.007 that names the cause, and is not stored',
    async (_name, body, status, code, cause) => {
      const response = await system.as('nova-a2a').post(body);
      expect([response.status, textOf(response.text, 'MsgDefIdr'), textOf(response.text, 'StsCd')]).toEqual([
        status,
        'admi.007.001.01',
        code,
      ]);
      expect(textsOf(response.text, 'Desc').join(' ')).toMatch(cause);
      expect(await system.sql("SELECT 1 FROM inbound_message WHERE user_id = 'nova-a2a'")).toEqual([]);
    },
  );

  test('a body that claims to be compressed and is not gets a 4xx', async () => {
    expect(
      (await system.as('nova-a2a').request('POST', '/a2a/messages', GOOD, { 'content-encoding': 'gzip' }))
        .status,
    ).toBe(400);
  });
});

test.each(['application/json', 'application/x-www-form-urlencoded', 'text/xml; charset=latin1'])(
  'the content type %s is ignored',
  async (type) => {
    const bank = await system.newBank();
    expect(
      (await bank.request('POST', '/a2a/messages', bank.mobilisation(), { 'content-type': type })).status,
    ).toBe(202);
  },
);

describe('a message sent again', () => {
  test('has one effect, however it is flagged, laid out or raced', async () => {
    const bank = await system.newBank();
    const xml = bank.mobilisation({ reference: 'ONCE' });
    const copies = [
      xml,
      xml,
      xml.replace('</CreDt>', '</CreDt><PssblDplct>true</PssblDplct>'),
      xml.replaceAll('\n', '\n  '),
    ];
    const answers = await Promise.all(copies.map(bank.post));
    expect(answers.map(({ status, body }) => `${status} ${body.messages[0].status}`).sort()).toEqual([
      '202 accepted',
      ...Array(3).fill('202 repeated'),
    ]);

    await bank.ended('ONCE');
    expect((await bank.post(xml)).status).toBe(202);
    expect((await bank.steady()).collateral).toBe('1000000.00');
    expect(await bank.messages()).toHaveLength(3);
  });

  test('with other content is refused, and the stored bytes stay those of the first', async () => {
    const bank = await system.newBank();
    const first = bank.mobilisation({ id: 'M1' });
    await bank.send(first);
    const response = await bank.post(bank.mobilisation({ id: 'M1' }));
    expect([response.status, textOf(response.text, 'StsCd'), textOf(response.text, 'Ref')]).toEqual([
      409,
      'M013',
      'M1',
    ]);
    expect(
      (await system.sql('SELECT raw FROM inbound_message WHERE sender = $1', [bank.bic]))[0].raw.toString(),
    ).toBe(first);
  });
});

describe('a head.002 file', () => {
  test('has each message processed on its own, and a faulty one reported once', async () => {
    const bank = await system.newBank();
    const members = [
      { reference: 'A' },
      { reference: 'B', isin: 'bad' },
      { reference: 'C', from: 'NOVADEF0XXX' },
      { reference: 'D' },
    ];
    const xml = file(members.map(bank.mobilisation));
    const statuses = async () => (await bank.post(xml)).body.messages.map(({ status }) => status);
    expect(await statuses()).toEqual(['accepted', 'rejected', 'rejected', 'accepted']);
    expect(await statuses()).toEqual(['repeated', 'rejected', 'rejected', 'repeated']);

    await Promise.all(['A', 'D'].map((id) => bank.ended(id)));
    expect((await bank.replies('B')).map(gist)).toEqual(['admi.007']);
    expect((await bank.pool()).collateral).toBe('2000000.00');
  });

  test('may give the header and the document a payload each', async () => {
    const bank = await system.newBank();
    await bank.settle(file(bank.mobilisation().match(/<(AppHdr|Document).*?<\/\1>/gs)));
  });

  test('is refused whole when its count is wrong, it is empty, or all of it is faulty', async () => {
    const miscounted = file([GOOD]).replace(
      '<PyldTp>',
      '<ApplSpcfcs><TtlNbOfDocs>2</TtlNbOfDocs></ApplSpcfcs><PyldTp>',
    );
    for (const xml of [miscounted, file([]), file([instruction({ isin: 'bad' })])]) {
      expect((await system.as('nova-a2a').post(xml)).status).toBe(400);
    }
  });
});

describe('the outbox', () => {
  test('answers a long poll when a message comes, and an idle one with nothing', async () => {
    const bank = await system.newBank();
    expect(await bank.messages('wait=0.2')).toEqual([]);
    const polling = bank.messages('after=0&wait=60');
    await bank.send(bank.mobilisation());
    expect((await polling)[0]).toMatchObject({
      sequence: 1,
      type: 'sese.024.001.10',
      xml: expect.stringContaining('<RequestPayload'),
    });
  });

  test('skips nothing for a reader that keeps up with many writers', async () => {
    const bank = await system.newBank();
    const sending = Promise.all(Array.from({ length: 15 }, () => bank.send(bank.mobilisation())));
    const seen = [];
    while (seen.at(-1) !== 45)
      seen.push(
        ...(await bank.messages(`after=${seen.at(-1) ?? 0}&wait=30`)).map(({ sequence }) => sequence),
      );
    await sending;
    expect(seen).toEqual(Array.from({ length: 45 }, (_, index) => index + 1));
  });

  test('refuses a position that is not a number', async () => {
    expect((await system.as('nova-a2a').request('GET', '/a2a/messages?after=last')).body).toMatchObject({
      status: 400,
      errors: [{ field: 'after' }],
    });
  });
});

test('what is accepted while the worker is down takes effect once it is back, in order', async () => {
  const bank = await system.newBank();
  await system.withoutWorker(async () => {
    for (const reference of ['KEPT', 'DROPPED']) await bank.send(bank.mobilisation({ reference }));
    await bank.send(bank.cancellation('DROPPED'));
    expect(await bank.messages()).toEqual([]);
  });
  expect(gist((await bank.ended('KEPT')).at(-1))).toBe('sese.025');
  expect((await bank.ended('DROPPED')).map(gist)).toEqual(['sese.024 AckdAccptd', 'sese.024 Canc CANI']);
});
