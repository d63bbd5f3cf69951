import { z } from 'zod';
import { ownersOfReadablePools, partiesInScope } from '../../activities/access/scope';
import { FOUND_KINDS, type FoundKind } from '../../entities/desk/search-queries';
import { containing } from '../lists';
import { route } from '../route';
import { text } from '../schemas';
import { link } from './links';

const LINKS: Record<FoundKind, (id: string) => string> = {
  party: (id) => link`/parties/${id}`,
  pool: (id) => link`/pools/${id}`,
  asset: (id) => link`/assets/${id}`,
  instruction: (id) => link`/instructions/${id}`,
  claim: (id) => link`/claims/${id}`,
  operation: (id) => link`/tenders/${id}`,
  request: (pool) => link`/pools/${pool}/requests`,
  event: (id) => link`/corporate-events/${id}`,
};

const foundSchema = z.object({
  kind: z.enum(FOUND_KINDS),
  title: z.string(),
  detail: z.string(),
  link: z.string().describe('Its page in the GUI'),
});
export type FoundView = z.output<typeof foundSchema>;

export const searchRoute = route({
  method: 'get',
  path: '/api/v1/search',
  summary: 'Find parties, pools, assets, instructions, claims, operations and events, up to five of each',
  access: 'pools:read',
  query: z.strictObject({ text: text(100).min(2) }),
  answer: z.object({ items: z.array(foundSchema) }),
  async handle({ db, actor, query }) {
    const [owners, inScope] = await Promise.all([
      ownersOfReadablePools(db, actor),
      partiesInScope(db, actor),
    ]);
    const found = await db.search.find(containing(query.text), owners, inScope);
    return { items: found.map(({ id, ...rest }) => ({ ...rest, link: LINKS[rest.kind](id) })) };
  },
});
