import { z } from 'zod';
import { partiesInScope } from '../../activities/access/scope';
import type { Repositories } from '../../entities/repositories';
import { newMessageId } from '../../messages/gateway/message';
import { type TemplateName, TEMPLATES } from '../../messages/templates';
import { type Setting, writeFromTemplate } from '../../messages/templates/template';
import { notFound } from '../problem';
import { route } from '../route';

type Subjects = Omit<Setting, 'id' | 'today'> &
  Record<'isin' | 'event' | 'operation' | 'instruction', string>;

function fieldsFor(
  { isin, event, operation, instruction }: Subjects,
  id: string,
): Partial<Record<TemplateName, object>> {
  const [quantity, amount] = ['1000000', '1000000'];
  return {
    mobilise: { isin, quantity },
    demobilise: { isin, quantity },
    cancel: { reference: instruction },
    'marginal-lending': { amount },
    'early-repayment': { operation, amount },
    'credit-freezing': { amount },
    'maximum-credit-line': { amount },
    claims: {
      instructions: [
        { type: 'CCR', claim: id, debtor: id, amount },
        { type: 'RR', debtor: id, defaultProbability: '0.05' },
        { type: 'MOB', claim: id },
      ],
    },
    elect: { event, quantity },
    report: {},
  };
}

const subjectsIn = async (db: Repositories, parties: string[]): Promise<Subjects> =>
  (await db.accounts.withExamples(parties)) ?? notFound('securities account');

const examplesSchema = z.object({ examples: z.array(z.object({ about: z.string(), xml: z.string() })) });
export type ExamplesView = z.output<typeof examplesSchema>;

export const examplesRoute = route({
  method: 'get',
  path: '/api/v1/sandbox/workbench/examples',
  summary: "Messages for the user's own accounts and the business date, with new ids each time",
  access: 'securities:instruct',
  answer: examplesSchema,
  async handle({ db, actor }) {
    const subjects = await subjectsIn(db, await partiesInScope(db, actor));
    const { businessDate: today } = await db.installation.readClock();
    const stem = `WB-${newMessageId().slice(0, 8).toUpperCase()}`;
    const examples = Object.entries(fieldsFor(subjects, stem)).map(([name, fields], index) => {
      const chosen = TEMPLATES[name as TemplateName];
      const setting = { ...subjects, today, id: `${stem}-${index + 1}` };
      return { about: chosen.about, xml: writeFromTemplate(chosen, fields, setting, { from: actor.party }) };
    });
    return { examples };
  },
});
