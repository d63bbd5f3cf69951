import { resolve } from 'node:path';
import { parseXml } from '../../messages/xml/parse';
import { xmlValidator } from '../../messages/xml/schema';
import { sql } from './servers';
import { hasShared, sharedPath } from './shared';

function schemaOf(type) {
  const isOurOwn = /^camt.998|xxx/.test(type);
  if (!isOurOwn && !hasShared) return undefined;
  return isOurOwn ? resolve(__dirname, `../../xsd/${type}.xsd`) : sharedPath(`iso20022/xsd/${type}.xsd`);
}

/** Our schema of camt.998 has only the plain one. */
const asPlainWrapper = (text) =>
  text
    .replace('urn:swift:xsd:camt.998', 'urn:iso:std:iso:20022:tech:xsd:camt.998')
    .replace(
      /<CshMgmtPrtryMsg>(.*)<Tp>\w+<\/Tp>\s*<Data>(.*)<\/Data>(.*)<\/CshMgmtPrtryMsg>/s,
      '<PrtryMsg>$1$2$3</PrtryMsg>',
    );

/** Validates the text as it was sent, without the product's own parser in between. */
export function expectValidIso(xml) {
  const parts = [...xml.matchAll(/<(AppHdr|Document)\s+xmlns="[^"]*:([^:"]+)">.*?<\/\1>/gs)];
  expect(parts.length).toBeGreaterThanOrEqual(2);
  for (const [given, , type] of parts) {
    const text = asPlainWrapper(given);
    const schema = schemaOf(type);
    if (!schema) {
      // Without ISO's schemas, it must at least be XML.
      parseXml(Buffer.from(text));
      continue;
    }
    const { isValid, complaints } = xmlValidator().validate(schema, text);
    if (!isValid)
      throw new Error(`Not a valid ${type}: ${complaints.map(({ message }) => message).join('')}\n${xml}`);
  }
}

/** The one check that every system under test ends with: all that the ECMS and its simulators have sent. */
export async function expectAllSentIsValidIso(databaseUrl, exceptRelayed = false) {
  const sent = await sql(
    databaseUrl,
    `SELECT xml FROM outbound_message WHERE NOT ($1 AND type LIKE 'seev.%') AND moved_at IS NULL UNION ALL
     SELECT convert_from(raw, 'UTF8') FROM inbound_message WHERE user_id IN ('t2s-a2a', 'clm-a2a', 'tpa-a2a', 'csd-a2a') AND moved_at IS NULL`,
    [exceptRelayed],
  );
  for (const { xml } of sent) expectValidIso(xml);
}
