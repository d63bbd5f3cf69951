import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { ecms, useProcesses } from '../support/command';
import { eventually } from '../support/eventually';
import { textOf } from '../support/messages';
import { useSystem } from '../support/system';

const system = useSystem();
const processes = useProcesses();

const asDataPdu = (xml) =>
  `<DataPDU xmlns="urn:swift:saa:xsd:saa.2.0"><Revision>2.0.11</Revision><Body>${xml.replace(/<\/?RequestPayload[^>]*>/g, '')}</Body></DataPDU>`;

test('a bridge that is killed again and again loses and doubles nothing', async () => {
  const [bank, input, output] = [await system.newBank(), processes.folder(), processes.folder()];
  const start = () =>
    processes.start(['bridge', '--in', input, '--out', output, '--url', system.url, '--token', bank.token]);
  // As a connector would, it takes each reply away.
  const taken = [];
  function takeReplies() {
    for (const name of readdirSync(output).filter((each) => each.endsWith('.xml'))) {
      taken.push(readFileSync(join(output, name), 'utf8'));
      rmSync(join(output, name));
    }
  }

  writeFileSync(join(input, 'broken.xml'), '<broken');
  for (let round = 0; round < 6; round++) {
    for (let number = 0; number < 10; number++)
      writeFileSync(
        join(input, `${round}-${number}.xml`),
        asDataPdu(bank.mobilisation({ quantity: '1000' })),
      );
    const bridge = start();
    await bridge.says('Bridging');
    await sleep(60 * round);
    await bridge.stop('SIGKILL');
    takeReplies();
  }
  start();
  await eventually(async () => expect(await bank.positions()).toMatchObject([{ available: '60000' }]));
  await system.rest();
  const sent = (await bank.messages()).map(({ xml }) => textOf(xml, 'BizMsgIdr'));
  const idsOf = (isRefusal) =>
    taken
      .filter((xml) => xml.includes('admi.007') === isRefusal)
      .map((xml) => textOf(xml, 'SenderReference'));
  await eventually(() => {
    takeReplies();
    expect([idsOf(false).sort(), idsOf(true).length]).toEqual([sent.sort(), 1]);
  });
  expect(taken[0]).toMatch(
    /<DataPDU xmlns="urn:swift:saa:xsd:saa.2.0">.*cn=ecms,o=trgtxecm,o=swift.*<Body>.*<AppHdr.*<Document/s,
  );
  expect([readdirSync(join(input, 'sent')).length, existsSync(join(input, 'broken.xml'))]).toEqual([
    61,
    false,
  ]);

  const { stdout } = await ecms(['readiness', bank.bic, '--url', system.url, '--token', bank.token]);
  expect(stdout).toMatch(
    /been through:\n {2}A mobilisation has settled.*not been through:\n {2}A demobilisation.*TradDt is missing/s,
  );
}, 180_000);
