import { describeMessage } from '../../messages/describe';
import { TEMPLATES } from '../../messages/templates';
import { writeFromTemplate } from '../../messages/templates/template';
import { decodeAsUnicode } from '../../messages/xml/decode';
import { escapeXml } from '../../messages/xml/write';
import { parsed } from '../client';
import { Failure } from '../failure';
import type { StepOf } from '../format';
import { checkReplies } from '../messages';
import type { Stage } from '../stage';
import { fillText } from '../variables';

type Send = StepOf<'send'>;

async function write(stage: Stage, step: Send, id: string): Promise<string> {
  if (step.send !== 'xml') {
    const setting = { ...stage.bank, id, today: (await stage.clock()).businessDate };
    return writeFromTemplate(TEMPLATES[step.send], step.with, setting, {
      from: stage.partyOf(step.as),
      ...step.header,
    });
  }
  if ((step.file === undefined) === (step.text === undefined)) throw new Failure('Give either file or text');
  const xml = step.text ?? decodeAsUnicode(stage.readFile(step.file ?? ''));
  return fillText(xml, { ...stage.variables, ...step.with, id }, escapeXml);
}

function edit(xml: string, [old, replacement]: [string, string]): string {
  if (!xml.includes(old)) throw new Failure(`The message has no ${old} to replace:\n${xml}`);
  return xml.replace(old, () => replacement);
}

export async function send(stage: Stage, step: Send): Promise<void> {
  const name = step.id ?? `${stage.code}-${stage.sent.size + 1}`;
  const xml = Object.entries(step.replace ?? {}).reduce(edit, await write(stage, step, name));
  const user = await stage.user(step.as);
  const answer = await user.request('POST', '/a2a/messages', xml);
  const isFault = answer.status >= 400 && answer.text.startsWith('<');
  if (isFault && !step.reply && !step.replies)
    throw new Failure(`The message was refused: ${describeMessage(answer.text)}`);
  const id = isFault
    ? name
    : ((parsed('Sending', answer) as { messages: { id: string }[] }).messages[0]?.id ?? name);
  stage.sent.set(name, { user, id });
  await stage.rest();
  checkReplies(name, step, isFault ? [answer.text] : await stage.repliesTo(name));
}
