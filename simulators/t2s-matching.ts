import { z } from 'zod';
import { Decimal } from '../domain/money';
import { ISIN_PATTERN } from '../domain/securities/asset';
import type { InstructionRequest } from '../domain/securities/instruction';
import { CSD_BIC } from './csd-terms';
import type { Books } from './model';

// Where it has been given the custodian's side of a security, T2S matches field by field, as Article 5 of Regulation (EU) 2018/1229 asks.

export const SIDE_TABLE = `
  CREATE TABLE IF NOT EXISTS custodian_side (id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY, isin text NOT NULL, fields jsonb NOT NULL);`;

const text = z.string().min(1).max(35);

const sideSchema = z.strictObject({
  isin: z.string().regex(ISIN_PATTERN),
  direction: z.enum(['receive', 'deliver']).describe("The custodian's own"),
  quantity: z.string().regex(/^\d{1,14}(\.\d{1,5})?$/),
  tradeDate: z.iso.date(),
  settlementDate: z.iso.date(),
  participant: text.default('CUSTDEF0XXX'),
  csd: text.default(CSD_BIC),
  commonId: text.optional(),
  account: text.optional(),
  client: text.optional(),
  cumOrEx: z.enum(['CCPN', 'XCPN']).optional(),
  optsOut: z.boolean().default(false),
});
export type Side = z.output<typeof sideSchema>;

export const sidesSchema = z.object({
  custodianSide: z
    .array(sideSchema)
    .describe('Replaces what the custodian has instructed. Any other security matches at once'),
});

/** The side that would match an instruction. */
export function sideAgainst(request: InstructionRequest): Side {
  const { matching, settlementDate } = request;
  return {
    isin: request.isin ?? '',
    direction: request.direction === 'receive' ? 'deliver' : 'receive',
    quantity: request.quantity?.toFixed() ?? '',
    tradeDate: matching?.tradeDate ?? '',
    settlementDate: settlementDate ?? '',
    participant: request.otherParty ?? '',
    csd: request.otherCsd ?? '',
    commonId: matching?.commonId,
    account: request.otherAccount ?? undefined,
    client: matching?.client,
    cumOrEx: matching?.tradeConditions?.[0] as Side['cumOrEx'],
    optsOut: matching?.settlementConditions?.includes('NOMC') ?? false,
  };
}

const ALWAYS = [
  'direction',
  'quantity',
  'tradeDate',
  'settlementDate',
  'participant',
  'csd',
  'cumOrEx',
  'optsOut',
] as const;
const WHERE_BOTH_GIVE = ['commonId', 'account', 'client'] as const;

const differencesOf = (wanted: Side, given: Side): string[] =>
  [...ALWAYS, ...WHERE_BOTH_GIVE.filter((field) => wanted[field] !== undefined && given[field] !== undefined)]
    .filter((field) => wanted[field] !== given[field])
    .map(
      (field) =>
        `${field}: the ECMS's instruction needs ${String(wanted[field] ?? 'none')}, and the custodian has ${String(given[field] ?? 'none')}`,
    );

/** Uses up the custodian's instruction that matches. Otherwise it returns how the nearest one differs. */
export async function match(books: Books<unknown>, wanted: Side): Promise<string[]> {
  const given = await books.query<{ id: string; fields: Side }>(
    'SELECT * FROM custodian_side WHERE isin = $1 ORDER BY id',
    [wanted.isin],
  );
  const [nearest] = given
    .map(({ id, fields }) => ({ id, differences: differencesOf(wanted, fields) }))
    .sort((a, b) => a.differences.length - b.differences.length);
  if (nearest?.differences.length === 0)
    await books.query('DELETE FROM custodian_side WHERE id = $1', [nearest.id]);
  return nearest?.differences ?? [];
}

export async function takeSides(books: Books<unknown>, changes: object): Promise<void> {
  const { custodianSide } = sidesSchema.partial().parse(changes);
  if (!custodianSide) return;
  await books.query('DELETE FROM custodian_side');
  for (const side of custodianSide)
    await books.query('INSERT INTO custodian_side (isin, fields) VALUES ($1, $2)', [
      side.isin,
      { ...side, quantity: new Decimal(side.quantity).toFixed() },
    ]);
}
