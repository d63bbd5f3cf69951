// A stand-in for a bank's own connector. It mobilises one security, and exits when the instruction has ended.
import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { URL } from 'node:url';

const { env } = process;
const headers = { authorization: `Bearer ${env.ECMS_TOKEN}` };
const fields = {
  id: randomUUID().slice(0, 16),
  bank: env.ECMS_BIC,
  account: env.ECMS_ACCOUNT,
  start: env.ECMS_BUSINESS_DATE,
  isin: env.ISIN,
  quantity: env.QUANTITY,
};
const template = readFileSync(new URL('../scenarios/templates/mobilise.xml', import.meta.url), 'utf8');
const body = template.replace(/\$\{?(\w+)\}?/g, (_, name) => fields[name]);

const sent = await fetch(`${env.ECMS_URL}/a2a/messages`, { method: 'POST', headers, body });
if (sent.status !== 202) throw new Error(`The ECMS has refused it: ${await sent.text()}`);

for (let after = 0, outcome = null; outcome === null;) {
  const answer = await fetch(`${env.ECMS_URL}/a2a/messages?after=${after}&wait=30`, { headers });
  for (const message of (await answer.json()).messages) {
    after = message.sequence;
    if (message.inReplyTo === fields.id) outcome = message.outcome;
  }
}
