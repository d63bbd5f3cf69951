import { Any } from 'typeorm';
import { z } from 'zod';
import { ownersOfReadablePools } from '../../activities/access/scope';
import { CLAIM_STATUSES, INTEREST_TYPES } from '../../domain/claims/claim';
import { formatEuro } from '../../domain/money';
import type { Claim } from '../../entities';
import { findPage, given, pageOf, paging } from '../lists';
import { notFound } from '../problem';
import { type Call, route } from '../route';
import { bic, byId, decimalText, euroText, id, text } from '../schemas';

const claimSchema = z.object({
  id: z.string(),
  counterparty: z.string(),
  reference: z.string(),
  status: z.enum(CLAIM_STATUSES),
  account: z.string().nullable(),
  pool: z.string().nullable(),
  debtor: z.string(),
  guarantor: z.string().nullable(),
  outstanding: euroText,
  currency: z.string(),
  maturityDate: z.string(),
  interestType: z.enum(INTEREST_TYPES),
  isCapped: z.boolean(),
  resetsSlowly: z
    .boolean()
    .describe('Less often than once a year. With this or a cap, it has the haircut of a fixed claim'),
  subordinated: z.boolean(),
  governingLaw: z.string(),
  haircutPercent: decimalText.nullable(),
  value: euroText,
  zeroBecause: z.string().nullable(),
});
export type ClaimView = z.output<typeof claimSchema>;

function viewClaim(claim: Claim): ClaimView {
  const { outstanding, haircutPercent, value } = claim;
  const amounts = {
    outstanding: formatEuro(outstanding),
    haircutPercent: haircutPercent?.toFixed() ?? null,
    value: formatEuro(value),
  };
  return claimSchema.parse(Object.assign({}, claim, amounts));
}

export async function claimInPath({ db, actor, params }: Call<{ id: string }>): Promise<Claim> {
  const counterparty = Any(await ownersOfReadablePools(db, actor));
  return (await db.claims.findOneBy({ id: params.id, counterparty })) ?? notFound(`claim ${params.id}`);
}

const READING = { method: 'get', access: 'pools:read' } as const;

const listClaims = route({
  ...READING,
  path: '/api/v1/claims',
  summary: 'Credit claims',
  query: paging.extend({
    counterparty: bic.optional(),
    pool: id.optional(),
    reference: text(35).optional(),
    status: z.enum(CLAIM_STATUSES).optional(),
  }),
  answer: pageOf(claimSchema),
  async handle({ db, actor, query }) {
    const { pool, reference, status } = query;
    const owners = (await ownersOfReadablePools(db, actor)).filter(
      (each) => each === (query.counterparty ?? each),
    );
    const where = { counterparty: Any(owners), ...given({ pool, reference, status }) };
    const total =
      (pool ?? reference ?? status ?? query.search) === undefined
        ? await db.claimRanges.countClaimsOf(owners)
        : undefined;
    return findPage(
      db.claims,
      { ...query, where, total, order: { id: 'ASC' }, searchIn: ['reference', 'id', 'debtor'] },
      viewClaim,
    );
  },
});

const obligorSchema = z.object({
  id: z.string(),
  role: z.enum(['debtor', 'guarantor']),
  name: z.string().nullable(),
  country: z.string(),
  defaultProbabilityPercent: decimalText.nullable(),
  ratingSystem: z.string().nullable(),
  ratedUntil: z.string().nullable().describe('The last day on which that counts, if it has one'),
});
const detailSchema = claimSchema.extend({
  obligors: z.array(obligorSchema),
  particulars: z.record(z.string(), z.union([z.string(), z.boolean()])),
});
export type ClaimDetailView = z.output<typeof detailSchema>;

const getClaim = route({
  ...READING,
  path: '/api/v1/claims/{id}',
  summary: 'One credit claim, with its obligors',
  params: byId,
  answer: detailSchema,
  async handle(call) {
    const claim = await claimInPath(call);
    const stored = await call.db.obligors.findBy({
      counterparty: claim.counterparty,
      id: Any([claim.debtor, claim.guarantor ?? claim.debtor]),
    });
    const obligors = (['debtor', 'guarantor'] as const).flatMap((role) =>
      stored
        .filter((obligor) => obligor.id === claim[role])
        .map(({ id: key, name, country, defaultProbabilityPercent: percent, ratedUntil, ratingSystem }) => ({
          id: key,
          role,
          name,
          country,
          defaultProbabilityPercent: percent?.toFixed() ?? null,
          ratedUntil,
          ratingSystem,
        })),
    );
    return { ...viewClaim(claim), obligors, particulars: claim.particulars };
  },
});

const eventSchema = z.object({
  businessDate: z.string(),
  what: z.string(),
  cause: z.string().nullable().describe('The file or the feed'),
  outstanding: euroText,
  haircutPercent: decimalText.nullable(),
  value: euroText,
});
export type ClaimEventView = z.output<typeof eventSchema>;

const listHistory = route({
  ...READING,
  path: '/api/v1/claims/{id}/history',
  summary: 'What has happened to a claim, latest first',
  params: byId,
  query: paging,
  answer: pageOf(eventSchema),
  async handle(call) {
    const where = { claim: (await claimInPath(call)).id };
    return findPage(call.db.claimEvents, { ...call.query, where, order: { id: 'DESC' } }, (event) => ({
      businessDate: event.businessDate,
      what: event.what,
      cause: event.cause,
      outstanding: formatEuro(event.outstanding),
      haircutPercent: event.haircutPercent?.toFixed() ?? null,
      value: formatEuro(event.value),
    }));
  },
});

export const CLAIM_ROUTES = [listClaims, getClaim, listHistory];
