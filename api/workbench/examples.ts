import { z } from 'zod';
import { partiesInScope } from '../../activities/access/scope';
import { readClock } from '../../activities/ledger/clock';
import { Repositories } from '../../entities/repositories';
import { newMessageId } from '../../messages/gateway/message';
import { type TemplateName, TEMPLATES } from '../../messages/templates';
import { type Setting, writeFromTemplate } from '../../messages/templates/template';
import { notFound } from '../problem';
import { route } from '../route';

type Subjects = Omit<Setting, 'id' | 'today'> &
  Record<'isin' | 'event' | 'operation' | 'instruction', string>;

/** Things that exist for the first counterparty in scope, so that most examples work as they are. */
const SUBJECTS = `
  SELECT party.bic, party.ncb, coalesce(riad_code, '') AS "riadCode", pool.id AS pool, account.id AS account,
    coalesce((SELECT isin FROM position WHERE position.account = account.id ORDER BY available DESC LIMIT 1),
      (SELECT min(isin) FROM price), 'XS0000000000') AS isin,
    coalesce((SELECT max(reference) FROM corporate_event JOIN position USING (isin)
      WHERE position.account = account.id AND participation = 'VOLU' AND kind = 'action'), 'EVENT') AS event,
    coalesce((SELECT max(reference) FROM operation WHERE operation.pool = pool.id AND status = 'outstanding'), 'OPERATION') AS operation,
    coalesce((SELECT reference FROM instruction WHERE counterparty = party.bic ORDER BY arrival DESC LIMIT 1), 'TX-1') AS instruction
  FROM party JOIN pool ON counterparty = party.bic JOIN account ON account.pool = pool.id AND account.type = 'securities'
  WHERE party.bic = ANY($1) ORDER BY party.bic, feeds_credit_line DESC, account.id LIMIT 1`;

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
  (await db.query<Subjects[]>(SUBJECTS, [parties]))[0] ?? notFound('securities account');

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
    const { businessDate: today } = await readClock(db);
    const stem = `WB-${newMessageId().slice(0, 8).toUpperCase()}`;
    const examples = Object.entries(fieldsFor(subjects, stem)).map(([name, fields], index) => {
      const chosen = TEMPLATES[name as TemplateName];
      const setting = { ...subjects, today, id: `${stem}-${index + 1}` };
      return { about: chosen.about, xml: writeFromTemplate(chosen, fields, setting, { from: actor.party }) };
    });
    return { examples };
  },
});
