import { z } from 'zod';
import { setClaimPolicy } from '../../activities/claims/policy';
import { waitUntilApplied } from '../../activities/feeds/follow-up';
import { INTEREST_TYPES } from '../../domain/claims/claim';
import type { Repositories } from '../../entities/repositories';
import { refuseNarrowed } from '../access/authorise';
import { refuse } from '../problem';
import { partyInScope } from '../reference-data/parties';
import { route } from '../route';
import { bic, decimal, decimalText } from '../schemas';
const policySchema = z.object({
  additionalUpToPercent: decimalText
    .nullable()
    .describe('The highest default probability of an additional credit claim. Null admits none'),
  inContingencyPools: z.boolean(),
  haircuts: z
    .array(
      z.object({
        upToPercent: decimalText,
        interestType: z.enum(INTEREST_TYPES).nullable(),
        yearsFrom: z.number(),
        yearsTo: z.number().nullable(),
        percent: decimalText,
      }),
    )
    .describe('From the feed additional-claim-haircuts. A claim that none of them fits is worth nothing'),
});

export type ClaimPolicyView = z.output<typeof policySchema>;

async function viewPolicy(db: Repositories, ncb: string): Promise<ClaimPolicyView> {
  const policy = await db.claimPolicies.firstWhere({ ncb });
  const cells = await db.additionalHaircuts.listWhere({ ncb }, 'id');
  return {
    additionalUpToPercent: policy?.additionalUpToPercent?.toFixed() ?? null,
    inContingencyPools: policy?.inContingencyPools ?? false,
    haircuts: cells.map(({ upToPercent, interestType, yearsFrom, yearsTo, percent }) => ({
      upToPercent: upToPercent.toFixed(),
      interestType,
      yearsFrom,
      yearsTo,
      percent: percent.toFixed(),
    })),
  };
}

const POLICY = {
  path: '/api/v1/parties/{bic}/claim-policy',
  params: z.object({ bic }),
  answer: policySchema,
};

const getPolicy = route({
  ...POLICY,
  method: 'get',
  access: 'reference-data:read',
  summary: 'Which credit claims an NCB admits beyond the usual. Its counterparties may read it too',
  async handle(call) {
    const ncb = call.params.bic;
    if (call.actor.ncb !== ncb) await partyInScope(call, ncb, 'ncb');
    return viewPolicy(call.db, ncb);
  },
});

const putPolicy = route({
  ...POLICY,
  method: 'put',
  access: 'limits:set',
  summary: 'Admit additional credit claims, or claims in contingency pools. The pools are revalued',
  body: z.strictObject({
    additionalUpToPercent: decimal
      .refine((percent) => percent.gt('0.4') && percent.lte(100), 'must be above 0.4, and at most 100')
      .nullable(),
    inContingencyPools: z.boolean(),
  }),
  async handle(call) {
    refuseNarrowed(call.actor, "The policy is for all of the NCB's counterparties");
    const { bic: ncb } = await partyInScope(call, call.params.bic, 'ncb');
    const { revaluation, view } = await call.transact(async (tx) => {
      const outcome = await setClaimPolicy(tx, { ncb, ...call.body });
      return typeof outcome === 'string'
        ? { revaluation: outcome, view: await viewPolicy(tx.db, ncb) }
        : refuse(outcome);
    });
    if (!call.isTrial) await waitUntilApplied(call.services, revaluation, call.signal);
    return view;
  },
});

export const CLAIM_POLICY_ROUTES = [getPolicy, putPolicy];
