import { z } from 'zod';
import { DELIVERY_KINDS, DELIVERY_STATUSES } from '../../entities/reference-data/data-delivery';
import { findPage, given, pageOf, paging } from '../lists';
import { route } from '../route';

const PATH = '/api/v1/collateral-data';

const deliverySchema = z.object({
  id: z.string(),
  recipient: z.string(),
  businessDate: z.string(),
  kind: z.enum(DELIVERY_KINDS),
  count: z.number().int(),
  status: z.enum(DELIVERY_STATUSES),
  reason: z.string().nullable(),
});
export type DeliveryView = z.output<typeof deliverySchema>;

const listDeliveries = route({
  method: 'get',
  path: PATH,
  summary: 'The eligible assets, values and close links sent to T2S and the triparty agents, newest first',
  access: 'alerts:read',
  query: paging.extend({ status: z.enum(DELIVERY_STATUSES).optional() }),
  answer: pageOf(deliverySchema),
  handle: ({ db, query }) =>
    findPage(
      db.dataDeliveries,
      {
        ...query,
        where: given({ status: query.status }),
        order: { arrival: 'DESC' },
        searchIn: ['recipient'],
      },
      (row) => deliverySchema.parse(row),
    ),
});

const postRound = route({
  method: 'post',
  path: PATH,
  summary: 'Send T2S and the triparty agents their data now, as each start of day does',
  access: 'system:operate',
  status: 202,
  answer: z.object({ id: z.string() }),
  handle: ({ transact, actor }) =>
    transact(async (tx) => {
      const id = `collateral-data-${await tx.db.session.nextArrival()}`;
      tx.record({ party: actor.party, action: 'collateral-data.requested', subject: id });
      const about = 'Collateral data for T2S and the triparty agents, on request';
      tx.wake({ type: 'collateralData', key: [id], subject: id, reference: id, about }, 'requested');
      return { id };
    }),
});

export const COLLATERAL_DATA_ROUTES = [listDeliveries, postRound];
