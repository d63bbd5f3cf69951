import { Any, type FindOperator, type FindOptionsWhere } from 'typeorm';
import { z } from 'zod';
import { ownersOfReadablePools } from '../../activities/access/scope';
import { mapValues } from '../../domain/collections';
import { EVENT_STATUSES } from '../../domain/corporate-actions/event';
import { decimalsOf } from '../../domain/currencies';
import { berlinTimestamp } from '../../domain/dates';
import type { CorporateEvent } from '../../entities';
import { workflowIdOf } from '../../temporal-config/workflow-ids';
import { findPage, given, pageOf, paging } from '../lists';
import { poolInPath } from '../pools/view';
import { notFound } from '../problem';
import { type Call, route } from '../route';
import { byId, decimalText, euroText } from '../schemas';

const eventSchema = z.object({
  id: z.string(),
  csd: z.string(),
  kind: z.enum(['action', 'meeting']),
  reference: z.string(),
  type: z.string(),
  participation: z.string(),
  isin: z.string(),
  recordDate: z.string().nullable(),
  deadline: z.string().nullable(),
  paymentDate: z.string().nullable(),
  options: z.array(
    z.object({
      number: z.string(),
      type: z.string(),
      isDefault: z.boolean(),
      deadline: z.string().optional().describe('This and the rest are there only if the notice gives them'),
      status: z.enum(['inactive', 'cancelled']).optional(),
      minimum: decimalText.optional(),
      maximum: decimalText.optional(),
      multiple: decimalText.optional(),
      pricePercent: decimalText.optional(),
      ratePercent: decimalText.optional(),
    }),
  ),
  status: z.enum(EVENT_STATUSES),
  workflowId: z.string(),
});
export type CorporateEventView = z.output<typeof eventSchema>;

const viewEvent = (event: CorporateEvent): CorporateEventView =>
  eventSchema.parse(
    Object.assign({}, event, {
      deadline: event.deadline && berlinTimestamp(event.deadline),
      options: event.options.map((option) => ({
        ...option,
        deadline: option.deadline && berlinTimestamp(new Date(option.deadline)),
      })),
      workflowId: workflowIdOf(event.process()),
    }),
  );

/** An event exists for those whose accounts have been told of it. */
async function visible({ db, actor }: Call, id?: string): Promise<FindOptionsWhere<CorporateEvent>> {
  return db.corporateEvents.toldTo(await ownersOfReadablePools(db, actor), id);
}

export async function eventInPath(call: Call<{ id: string }>): Promise<CorporateEvent> {
  return (
    (await call.db.corporateEvents.findOneBy(await visible(call, call.params.id))) ??
    notFound(`event ${call.params.id}`)
  );
}

/** The rows of the event in the path that are of pools which the user may read. */
export async function ownRows(
  call: Call<{ id: string }>,
): Promise<{ event: string; pool: FindOperator<string> }> {
  const counterparty = Any(await ownersOfReadablePools(call.db, call.actor));
  const pools = await call.db.pools.find({ select: { id: true }, where: { counterparty } });
  return { event: (await eventInPath(call)).id, pool: Any(pools.map(({ id }) => id)) };
}

const PATH = '/api/v1/corporate-events';
export const ABOUT_AN_EVENT = { method: 'get', access: 'pools:read', params: byId } as const;

const listEvents = route({
  method: 'get',
  access: 'pools:read',
  path: PATH,
  summary: 'Corporate actions and meetings, by payment date',
  query: paging.extend({ status: z.enum(EVENT_STATUSES).optional() }),
  answer: pageOf(eventSchema),
  async handle(call) {
    const where = { ...(await visible(call)), ...given({ status: call.query.status }) };
    return findPage(
      call.db.corporateEvents,
      { ...call.query, where, order: { paymentDate: 'ASC', id: 'ASC' }, searchIn: ['isin', 'reference'] },
      viewEvent,
    );
  },
});

const detailSchema = eventSchema.extend({
  accounts: z.array(z.string()).describe('Up to 1,000 of those that have been told of it'),
});
export type CorporateEventDetailView = z.output<typeof detailSchema>;

const getEvent = route({
  ...ABOUT_AN_EVENT,
  path: `${PATH}/{id}`,
  summary: 'One corporate action or meeting',
  answer: detailSchema,
  async handle(call) {
    const holders = await call.db.eventHolders.find({
      where: await ownRows(call),
      order: { account: 'ASC' },
      take: 1000,
    });
    return { ...viewEvent(await eventInPath(call)), accounts: holders.map(({ account }) => account) };
  },
});

const entitlementSchema = z.object({
  account: z.string(),
  externalAccount: z.string(),
  quantity: decimalText,
});
export type EntitlementView = z.output<typeof entitlementSchema>;

const listEntitlements = route({
  ...ABOUT_AN_EVENT,
  path: `${PATH}/{id}/entitlements`,
  summary: 'The settled holdings at the end of the record date',
  query: paging,
  answer: pageOf(entitlementSchema),
  handle: async (call) =>
    findPage(
      call.db.entitlements,
      { ...call.query, where: await ownRows(call), order: { account: 'ASC', externalAccount: 'ASC' } },
      ({ account, externalAccount, quantity }) => ({
        account,
        externalAccount,
        quantity: quantity.toFixed(),
      }),
    ),
});

const partSchema = z.object({
  account: z.string(),
  kind: z.string().describe('advice, payout or reversal'),
  isCorrection: z
    .boolean()
    .describe('It follows a change of the entitlement, and its figures are changes too'),
  balance: decimalText,
  gross: decimalText,
  tax: decimalText,
  charges: decimalText,
  cash: decimalText.describe('Net'),
  marketClaimOn: z.string().nullable().describe('The id of the instruction that has settled too late'),
  currency: z.string(),
  kept: euroText.describe('What has stayed in the pool as cash collateral'),
  given: decimalText,
  received: decimalText,
});
export type EventPartView = z.output<typeof partSchema>;

const listParts = route({
  ...ABOUT_AN_EVENT,
  path: `${PATH}/{id}/movements`,
  summary: 'What each account has been advised of, paid and debited',
  query: paging.extend({ kind: z.enum(['advice', 'payout', 'reversal']).optional() }),
  answer: pageOf(partSchema),
  async handle(call) {
    const where = { ...(await ownRows(call)), done: true, ...given({ kind: call.query.kind }) };
    return findPage(
      call.db.eventParts,
      { ...call.query, where, order: { job: 'ASC', account: 'ASC' } },
      (part) => ({
        account: part.account,
        kind: part.kind,
        isCorrection: part.isCorrection,
        balance: part.balance.toFixed(),
        ...mapValues(
          {
            gross: part.cash.plus(part.tax).plus(part.charges),
            tax: part.tax,
            charges: part.charges,
            cash: part.cash,
          },
          (amount) => amount.toFixed(Math.max(amount.decimalPlaces(), decimalsOf(part.currency))),
        ),
        marketClaimOn: part.claim,
        currency: part.currency,
        kept: part.kept.toFixed(2),
        given: part.given.toFixed(),
        received: part.received.toFixed(),
      }),
    );
  },
});

const taxRateSchema = z.object({ account: z.string(), issuerCountry: z.string(), percent: decimalText });

export type TaxRateView = z.output<typeof taxRateSchema>;

const listTaxRates = route({
  method: 'get',
  path: '/api/v1/pools/{id}/tax-rates',
  summary: "The rates of withholding tax that are recorded for a pool's accounts",
  access: 'reference-data:read',
  params: byId,
  query: paging,
  answer: pageOf(taxRateSchema),
  async handle(call) {
    const accounts = await call.db.accounts.listWhere({ pool: (await poolInPath(call)).id });
    const where = { account: Any(accounts.map(({ id }) => id)) };
    return findPage(
      call.db.taxRates,
      { ...call.query, where, order: { account: 'ASC', country: 'ASC' } },
      ({ account, country, percent }) => ({ account, issuerCountry: country, percent: percent.toFixed() }),
    );
  },
});

export const EVENT_ROUTES = [listEvents, getEvent, listEntitlements, listParts, listTaxRates];
