import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { parseXml } from 'libxmljs2';
import { sql } from './servers';
import { hasShared, sharedPath } from './shared';

const schemas = new Map();

function schemaOf(type) {
  const isOurOwn = /^camt.998|xxx/.test(type);
  if (!isOurOwn && !hasShared) return undefined;
  const file = isOurOwn
    ? resolve(__dirname, `../../xsd/${type}.xsd`)
    : sharedPath(`iso20022/xsd/${type}.xsd`);
  if (!schemas.has(type)) schemas.set(type, parseXml(readFileSync(file, 'utf8'), { baseUrl: file }));
  return schemas.get(type);
}

/** Validates the text as it was sent, without the product's own parser in between. */
export function expectValidIso(xml) {
  const parts = [...xml.matchAll(/<(AppHdr|Document)\s+xmlns="[^"]*:([^:"]+)">.*?<\/\1>/gs)];
  expect(parts.length).toBeGreaterThanOrEqual(2);
  for (const [text, , type] of parts) {
    const [document, schema] = [parseXml(text), schemaOf(type)];
    if (schema && !document.validate(schema)) {
      throw new Error(`Not a valid ${type}: ${document.validationErrors.join('')}\n${xml}`);
    }
  }
}

/** The one check that every system under test ends with: all that the ECMS and its simulators have sent. */
export async function expectAllSentIsValidIso(databaseUrl, exceptRelayed = false) {
  const sent = await sql(
    databaseUrl,
    `SELECT xml FROM outbound_message WHERE NOT ($1 AND type LIKE 'seev.%') UNION ALL
     SELECT convert_from(raw, 'UTF8') FROM inbound_message WHERE user_id IN ('t2s-a2a', 'clm-a2a', 'tpa-a2a', 'csd-a2a')`,
    [exceptRelayed],
  );
  for (const { xml } of sent) expectValidIso(xml);
}
