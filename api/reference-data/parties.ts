import { Any } from 'typeorm';
import { z } from 'zod';
import { setBlocks } from '../../activities/access/blocks';
import { setProfile } from '../../activities/access/profiles';
import { partiesInScope } from '../../activities/access/scope';
import { BLOCKABLE_AREAS, PARTY_TYPES, type PartyType } from '../../domain/access/parties';
import { PROFILES } from '../../domain/access/profiles';
import { isInScope } from '../../domain/access/scope';
import type { Party } from '../../entities';
import { findPage, given, pageOf, paging } from '../lists';
import { notFound } from '../problem';
import { type Call, route } from '../route';
import { bic, euro, euroOrNull, euroText, text } from '../schemas';

const partySchema = z.object({
  bic: z.string(),
  name: z.string(),
  type: z.enum(PARTY_TYPES),
  ncb: z.string().nullable(),
  riadCode: z.string().nullable(),
  groupManager: z.string().nullable(),
  closedOn: z.string().nullable(),
  successor: z.string().nullable().describe('The counterparty that has absorbed it'),
  profile: z.enum(PROFILES),
  blockedAreas: z.array(z.enum(BLOCKABLE_AREAS)),
  demobilisationThreshold: euroText
    .nullable()
    .describe('The NCB decides on a demobilisation that is worth more'),
  holdsConcentrations: z
    .boolean()
    .describe('The NCB decides on a mobilisation that would breach the concentration limit'),
});
export type PartyView = z.output<typeof partySchema>;

function viewParty(party: Party): PartyView {
  const { name, type, ncb, riadCode, groupManager, blockedAreas, holdsConcentrations } = party;
  const demobilisationThreshold = euroOrNull(party.demobilisationThreshold);
  return {
    bic: party.bic,
    name,
    type,
    ncb,
    riadCode,
    groupManager,
    closedOn: party.closedOn,
    successor: party.successor,
    profile: party.profile ?? 'lenient',
    blockedAreas,
    demobilisationThreshold,
    holdsConcentrations,
  };
}

export async function partyInScope({ db, actor }: Call, code: string, type?: PartyType): Promise<Party> {
  const party = await db.parties.findOneBy({ bic: code, ...given({ type }) });
  return party && isInScope(actor, party) ? party : notFound(`${type ?? 'party'} ${code}`);
}

const byBic = z.object({ bic });

const listParties = route({
  method: 'get',
  path: '/api/v1/parties',
  summary: 'The parties in scope',
  access: 'reference-data:read',
  query: paging.extend({ type: z.enum(PARTY_TYPES).optional() }),
  answer: pageOf(partySchema),
  async handle({ db, actor, query }) {
    const where = { bic: Any(await partiesInScope(db, actor)), ...given({ type: query.type }) };
    return findPage(
      db.parties,
      { ...query, where, order: { bic: 'ASC' }, searchIn: ['bic', 'name', 'riadCode'] },
      viewParty,
    );
  },
});

const getParty = route({
  method: 'get',
  path: '/api/v1/parties/{bic}',
  summary: 'One party',
  access: 'reference-data:read',
  params: byBic,
  answer: partySchema,
  handle: async (call) => viewParty(await partyInScope(call, call.params.bic)),
});

const CONTROLLING = {
  method: 'put',
  access: 'counterparties:control',
  params: byBic,
  answer: partySchema,
} as const;

const putBlocks = route({
  ...CONTROLLING,
  path: '/api/v1/parties/{bic}/blocks',
  summary: 'Block or unblock a counterparty. No areas means that it is not blocked',
  body: z.strictObject({ areas: z.array(z.enum(BLOCKABLE_AREAS)), reason: text(500) }),
  async handle(call) {
    const party = await partyInScope(call, call.params.bic, 'counterparty');
    const blockedAreas = BLOCKABLE_AREAS.filter((area) => call.body.areas.includes(area));
    await call.transact((tx) => setBlocks(tx, party.bic, blockedAreas, call.body.reason));
    return viewParty(Object.assign(party, { blockedAreas }));
  },
});

const putControls = route({
  ...CONTROLLING,
  path: '/api/v1/parties/{bic}/controls',
  summary: "Set which of a counterparty's instructions the NCB decides on",
  body: z.strictObject({ demobilisationThreshold: euro.nullable(), holdsConcentrations: z.boolean() }),
  async handle(call) {
    const party = await partyInScope(call, call.params.bic, 'counterparty');
    await call.transact(async (tx) => {
      await tx.db.parties.update({ bic: party.bic }, call.body);
      tx.record({ party: party.bic, action: 'party.controls-set', subject: party.bic, details: call.body });
    });
    return viewParty(Object.assign(party, call.body));
  },
});

const putProfile = route({
  ...CONTROLLING,
  access: 'parties:manage',
  path: '/api/v1/parties/{bic}/profile',
  summary: "Set how a party's messages are judged. The strict profile refuses what the lenient one warns of",
  body: z.strictObject({ profile: z.enum(PROFILES) }),
  async handle(call) {
    const party = await partyInScope(call, call.params.bic);
    await call.transact((tx) => setProfile(tx, party.bic, call.body.profile));
    return viewParty(Object.assign(party, call.body));
  },
});

export const PARTY_ROUTES = [listParties, getParty, putBlocks, putControls, putProfile];
