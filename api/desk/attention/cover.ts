import { Any, In, IsNull, MoreThan, MoreThanOrEqual, Not } from 'typeorm';
import { partiesInScope } from '../../../activities/access/scope';
import { groupBy, indexBy, required, unique } from '../../../domain/collections';
import { cashToTake } from '../../../domain/credit/cash-collateral';
import { figuresAfterPayment } from '../../../domain/credit/payments';
import { berlinDate, berlinTimestamp } from '../../../domain/dates';
import { nextMarginDebit } from '../../../domain/day/business-time';
import { previousBusinessDay } from '../../../domain/day/calendar';
import { usualTimeOf } from '../../../domain/day/events';
import { Decimal, ZERO } from '../../../domain/money';
import { firstShortfall } from '../../../domain/pools/forecast';
import { Payment } from '../../../entities';
import { withDraft } from '../../pools/outlook/draft';
import { forecast } from '../../pools/outlook/forecast';
import { link } from '../links';
import { counted, euros, type Item, MOST_ITEMS, poolInWords, type Source, toCover } from './item';

const MOST_CAUSES = 3;
const MOST_FORECASTS = 5;
const DAYS_AHEAD = 30;

export const marginCalls: Source = async (outlook) => {
  const { db, time, owners } = outlook;
  const short = await db.pools.shortAmong(owners, MOST_ITEMS);
  const due = nextMarginDebit(time);
  return Promise.all(
    short.map(async (pool): Promise<Item> => {
      const owned = { pool: pool.id, counterparty: pool.counterparty };
      const { marginCall } = pool.figures();
      const losses = await db.attention.losses(pool.id, time.businessDate, MOST_CAUSES);
      const cash = euros(cashToTake(marginCall, pool.relativeLimitPercent));
      const sentences = [
        `${poolInWords(outlook, owned)} is short by ${euros(marginCall)}.`,
        pool.realisation === null
          ? `Unless it is covered, ${cash} is debited at ${berlinTimestamp(due).slice(11, 16)} on ${berlinDate(due)}.`
          : 'It has been realised, so nothing is debited.',
        losses.length > 0 &&
          `Largest losses today: ${losses.map(({ name, loss }) => `${name} (${euros(loss)})`).join(', ')}.`,
      ];
      const isUrgent = pool.realisation === null;
      return {
        kind: 'margin-call',
        text: sentences.filter(Boolean).join(' '),
        due: isUrgent ? due : null,
        isUrgent,
        ...toCover(outlook, owned, ZERO),
      };
    }),
  );
};

const operationsOf = ({ legs }: Payment): string =>
  unique(legs.map(({ operation }) => operation ?? 'cash collateral')).join(', ');

export const waitingPayments: Source = async (outlook) => {
  const { db, time, owners } = outlook;
  const waiting = await db.payments.find({
    where: { counterparty: Any(owners), status: 'awaiting-cover' },
    order: { amount: 'DESC' },
    take: MOST_ITEMS,
  });
  const pools = indexBy(await db.pools.listWhere({ id: waiting.map(({ pool }) => pool) }), ({ id }) => id);
  return waiting.map((payment) => {
    const pool = required(pools.get(payment.pool), 'The pool');
    const { free, marginCall } = figuresAfterPayment(pool, payment.legs);
    const lacks = marginCall.gt(0) ? `lacks ${euros(marginCall)} of cover` : 'would exceed its limit';
    return {
      kind: 'payment-waits',
      text: `${poolInWords(outlook, payment)} ${lacks} for ${operationsOf(payment)}, so a payment of ${euros(payment.amount.abs())} waits. What is not covered at the cut-off fails.`,
      due: time.events['operations-cut-off'].at,
      isUrgent: true,
      ...toCover(outlook, payment, Decimal.max(ZERO, pool.figures().free.minus(free)), 'payments'),
    };
  });
};

export const failedPayments: Source = async (outlook) => {
  const { db, time, owners } = outlook;
  const where = {
    counterparty: Any(owners),
    status: In(['failed', 'rejected']),
    businessDate: MoreThanOrEqual(previousBusinessDay(time.businessDate)),
  };
  const failed = await db.payments.find({ where, order: { arrival: 'DESC' }, take: MOST_ITEMS });
  return failed.map((payment) => ({
    kind: 'payment-failed',
    text: `${poolInWords(outlook, payment)}: a payment of ${euros(payment.amount.abs())} for ${operationsOf(payment)} has ${payment.status === 'failed' ? 'failed' : 'been rejected by CLM'} on ${payment.businessDate}.`,
    ...{
      due: null,
      isUrgent: false,
      link: link`/pools/${payment.pool}/payments`,
      action: 'See the payments',
    },
  }));
};

export const unpaidDebts: Source = async (outlook) => {
  const where = {
    counterparty: Any(outlook.owners),
    status: 'open' as const,
    rejection: Not(IsNull()),
    outstanding: MoreThan(ZERO),
  };
  const debts = await outlook.db.debts.find({ where, order: { outstanding: 'DESC' }, take: MOST_ITEMS });
  return debts.map((debt) => ({
    kind: 'debt',
    text: `${poolInWords(outlook, debt)} owes ${euros(debt.outstanding)} since ${debt.arisenOn}, which could not be debited. It is tried again, so the cash account needs the money.`,
    ...{ due: null, isUrgent: false, link: link`/pools/${debt.pool}/debts`, action: 'See the debts' },
  }));
};

export const waitingDeliveries: Source = async (outlook) => {
  const { db, time, actor } = outlook;
  const waiting = await db.instructions.listWhere(
    { counterparty: await partiesInScope(db, actor), status: 'awaiting-cover' },
    'arrival',
  );
  return [...groupBy(waiting, ({ pool }) => pool ?? '')].slice(0, MOST_ITEMS).map(([pool, own]) => {
    const owned = { pool, counterparty: required(own[0], 'A delivery').counterparty };
    return {
      kind: 'instruction-waits',
      text: `${poolInWords(outlook, owned)} lacks the cover for ${counted(own.length, 'delivery', 'deliveries')}. What is not covered at the cut-off is rejected.`,
      due: time.events['securities-cut-off'].at,
      isUrgent: owned.counterparty === actor.party,
      ...toCover(outlook, owned, ZERO, 'instructions'),
    };
  });
};

export const shortfalls: Source = async (outlook) => {
  const { db, services, owners } = outlook;
  const items: Item[] = [];
  for (const pool of await db.pools.listWhere({
    id: await db.attention.tightestPools(owners, MOST_FORECASTS),
  })) {
    const first = firstShortfall(await withDraft(services, pool, (draft) => forecast(draft, DAYS_AHEAD)));
    if (!first || first.cause === 'already-short') continue;
    const owned = { pool: pool.id, counterparty: pool.counterparty };
    items.push({
      kind: 'shortfall',
      text: `${poolInWords(outlook, owned)} will be short by ${euros(first.amount)} on ${first.businessDate}, at today's prices. ${first.text}.`,
      due: usualTimeOf('start-of-day', first.businessDate),
      isUrgent: false,
      ...toCover(outlook, owned, pool.figures().free.plus(first.amount), 'forecast'),
    });
  }
  return items;
};
