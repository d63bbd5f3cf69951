import { titleOfEvent } from '../../../domain/corporate-actions/event';
import { addDays } from '../../../domain/dates';
import { businessDayOnOrAfter } from '../../../domain/day/calendar';
import { usualTimeOf } from '../../../domain/day/events';
import { ZERO_REASON_TEXTS } from '../../../domain/securities/valuation';
import type { Troubled } from '../../../entities/desk/attention-queries';
import { link } from '../links';
import { counted, euros, type Item, MOST_ITEMS, poolInWords, type Source } from './item';

const DAYS_OF_NOTICE = 14;

function describe(
  { pool, trouble, positions, value, name, maturityDate }: Troubled,
  where: string,
): Omit<Item, 'isUrgent' | 'action'> {
  const others = positions > 1 ? ` The same goes for ${positions - 1} more.` : '';
  if (trouble === 'maturing')
    return {
      kind: 'maturing',
      text: `${where} loses ${euros(value)} of collateral within two weeks, as ${counted(positions, 'holding matures', 'holdings mature')}. The first is ${name}, on ${maturityDate}.`,
      due: usualTimeOf('start-of-day', businessDayOnOrAfter(maturityDate)),
      link: link`/pools/${pool}/positions?sort=maturity`,
    };
  if (trouble === 'stale')
    return {
      kind: 'stale-prices',
      text: `${where}: ${name} rests on an old price or rate, and may lose its value.${others} At stake is ${euros(value)}.`,
      due: null,
      link: link`/pools/${pool}/positions`,
    };
  return {
    kind: 'worthless-holdings',
    text: `${where}: ${name} ${ZERO_REASON_TEXTS[trouble]}, and counts for nothing.${others}`,
    due: null,
    link: link`/pools/${pool}/positions?only=worthless`,
  };
}

export const troubledHoldings: Source = async (outlook) => {
  const { db, time, owners, actor } = outlook;
  // Bonds mature all the time. For an NCB that is news only where a forecast shows a shortfall.
  const maturingBy = addDays(time.businessDate, actor.partyType === 'counterparty' ? DAYS_OF_NOTICE : 0);
  const troubled = await db.attention.troubledHoldings(owners, maturingBy, MOST_ITEMS);
  return troubled.map((each) => ({
    ...describe(each, poolInWords(outlook, each)),
    isUrgent: false,
    action: 'See the positions',
  }));
};

export const openChoices: Source = async ({ db, time, actor }) => {
  if (actor.partyType !== 'counterparty') return [];
  return (await db.attention.openChoices(actor.party, time.now)).map((event) => ({
    kind: 'election',
    text: `${titleOfEvent(event)} on ${event.name}: you have not ${event.kind === 'meeting' ? 'voted' : 'elected, so the default applies'}.`,
    due: event.deadline,
    isUrgent: event.deadline <= time.events['end-of-day'].at,
    link: link`/corporate-events/${event.id}`,
    action: event.kind === 'meeting' ? 'Vote' : 'Elect',
  }));
};
