// The format of a scenario. `npm run docs` publishes it as docs/scenario.schema.json.
import { z } from 'zod';
import { TEMPLATE_NAMES, TEMPLATES } from '../messages/templates';
import { text } from '../messages/templates/template';

export const SIMULATORS = ['t2s', 'clm', 'csd', 'tpa'] as const;
const role = z.enum(['bank', 'ncb', 'operator', ...SIMULATORS]);
export type Role = z.output<typeof role>;

const texts = z.record(z.string(), text);
const anyObject = z.record(z.string(), z.unknown());

const fields = z
  .record(z.string(), z.union([text, z.array(text), z.null()]))
  .describe(
    'By the end of a path, like FaceAmt or SfkpgAcct/Id. A list gives every occurrence, and null none',
  );

const words = text.describe(
  'Its type, statuses, ISO reasons and rule codes, like "sese.024 rejected DSEC S004"',
);
const messageDetails = z.strictObject({ says: words.optional(), fields: fields.optional() });
const message = z.union([words.transform((says) => ({ says })), messageDetails]);
export type ExpectedMessage = z.output<typeof messageDetails>;

const answers = {
  reply: message.optional().describe('The last reply so far'),
  replies: z.array(message).optional().describe('All replies so far, in order'),
};

const variableName = z.string().regex(/^[a-z]\w*$/);

/** What a step of any kind may have. */
const anyStep = {
  for: variableName.optional().describe('One of the names under "banks". The first by default'),
};
const step = <Shape extends z.ZodRawShape>(
  shape: Shape,
): z.ZodObject<Shape & typeof anyStep, z.core.$strict> => z.strictObject({ ...shape, ...anyStep });

const sending = step({
  id: text.optional().describe('The BizMsgIdr, and the default reference'),
  as: role.default('bank'),
  replace: texts.optional().describe('Changes to the XML, as old text: new text'),
  ...answers,
});

const header = z.strictObject({ from: text, to: text, ncb: text, type: text }).partial().optional();

/** The fields are read once their variables are filled in, so here they are only described. */
const fromTemplates = TEMPLATE_NAMES.map((name) =>
  sending.extend({
    send: z.literal(name).describe(TEMPLATES[name].about),
    with: anyObject
      .default({})
      .meta({ ...z.toJSONSchema(TEMPLATES[name].fields, { io: 'input' }), $schema: undefined }),
    header,
  }),
);

const fromOwnXml = sending.extend({
  send: z
    .literal('xml')
    .describe('A template of your own, in which $id and the names under "with" are variables too'),
  file: text.optional(),
  text: text.optional(),
  with: texts.default({}),
});

const range = z.strictObject({ atLeast: text, atMost: text }).partial();

export const STEPS = {
  send: z.discriminatedUnion('send', [fromOwnXml, ...fromTemplates]),
  feed: step({
    feed: text.describe('The kind of feed'),
    rows: z.array(z.record(z.string(), z.union([text, z.boolean()]))).optional(),
    file: text.optional(),
    as: role.optional(),
    refused: text.optional().describe('Words of the refusal that is expected'),
  }),
  clock: step({ clock: text.describe('Like 17:45, $start+1 or $start+1 19:00') }),
  decide: step({
    decide: z.enum(['approved', 'rejected', 'acknowledged']),
    task: text.describe('The kind of the open task, like large-demobilisation'),
    reason: text.default('Decided by a scenario'),
  }),
  simulator: step({ simulator: z.enum(SIMULATORS), set: anyObject }),
  call: step({
    call: z
      .string()
      .regex(/^(GET|PUT|POST) \//, 'must be like GET /pools/$pool')
      .describe('A route below /api/v1'),
    as: role.default('bank'),
    body: anyObject.optional(),
    status: text.optional().describe('Any success by default'),
    answer: anyObject.optional().describe('What the answer must contain'),
    remember: texts.optional().describe('Variables to set, each from a path like items.0.id'),
  }),
  connector: step({
    connector: texts.describe(
      'Starts the command of --connector, with these variables added to its environment',
    ),
  }),
  receive: step({
    receive: text.describe('The type of message that your system sends next, like sese.023'),
    within: text.pipe(z.coerce.number<string>().positive().max(3600)).default(30).describe('Seconds'),
    fields: fields.optional(),
    remember: texts.optional().describe('Variables to set, each from a field'),
    id: text.optional().describe('A name for it, in later steps'),
    ...answers,
  }),
  expect: step({
    expect: z
      .strictObject({
        pool: anyObject.describe("Figures of the bank's pool, or of the one with this id"),
        cash: anyObject.describe("The bank's balance and creditLine in CLM"),
        netCash: z
          .union([text, range])
          .describe("The bank's balance in CLM, if all that is owed either way were paid now"),
        instructions: texts.describe('Statuses, by reference'),
        replies: z
          .record(z.string(), z.array(message))
          .describe('All replies so far, by the id of a message'),
        message: messageDetails
          .extend({ type: text, to: role.default('bank'), count: text.optional() })
          .describe('The latest message of a type'),
        tasks: z.array(text).describe("The kinds of the NCB's open tasks, oldest first"),
      })
      .partial()
      .refine((given) => Object.keys(given).length > 0, 'must expect something'),
  }),
};

export type StepKind = keyof typeof STEPS;
export type StepOf<Kind extends StepKind> = z.output<(typeof STEPS)[Kind]>;

export const asset = z
  .strictObject({
    price: text.nullable().default('100'),
    haircut: text.default('0'),
    currency: text.default('EUR'),
    coupon: text.default('0').describe('In percent, paid each year on the day of its maturity'),
    maturity: text.default('$start+3000'),
    issuer: text.default('Scenario Issuer'),
    issuerGroup: text.default('IG3'),
    country: text.default('').describe("The issuer's, like DE"),
    category: text.default('L1C'),
    csd: text.default('CLDE01'),
    minimum: text.default(''),
    multiple: text.default(''),
  })
  .describe('By default it is worth exactly its nominal');

export const outline = z.strictObject({
  name: text,
  about: text.optional(),
  date: z.iso
    .date()
    .optional()
    .describe('The business date of its start. By default a Monday before two ordinary weeks'),
  bank: text.optional().describe('The BIC of a bank that exists. By default it gets a new one'),
  banks: z
    .array(variableName)
    .max(10)
    .default([])
    .describe('Names for its bank and for further new ones. Each becomes a variable with the BIC'),
  assets: z
    .record(variableName, asset)
    .default({})
    .describe('Listed for it alone. Each name becomes a variable'),
  steps: z.array(anyObject).min(1),
});

export const scenarioJsonSchema = (): object =>
  z.toJSONSchema(
    outline
      .extend({ steps: z.array(z.union(Object.values(STEPS))).min(1) })
      .meta({ title: 'OpenECMS scenario' }),
    {
      io: 'input',
      target: 'draft-7',
      reused: 'ref',
    },
  );
