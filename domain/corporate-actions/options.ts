// What an option does to the securities that it is for.
import { Decimal, HUNDRED, ZERO } from '../money';
import type { EventOption, EventTerms } from './event';

/** Redemptions, calls, puts, offers, conversions and mergers. */
export const TAKING_EVENTS = 'BIDS BPUT CONV DRAW DTCH EXOF LIQU MCAL MRGR PCAL REDM TEND WRTH'.split(' ');
/** Income, consents, changes and news. */
const KEEPING_EVENTS = 'CHAN CONS DFLT DVCA DVOP INFO INTR PINK PRED'.split(' ');
/** No action, retention, and answers to a question. */
const IDLE_OPTIONS = 'ABST CONN CONY LAPS MPUT NOAC'.split(' ');

type Terms = Pick<EventTerms, 'kind' | 'type' | 'factors' | 'participation' | 'options'>;

/** What applies to a holder who says nothing. A mandatory event need not list it. */
export function defaultOptionOf({ participation, options }: Terms): EventOption | undefined {
  const marked = options.find(({ isDefault }) => isDefault);
  if (participation !== 'MAND') return marked;
  return marked ?? options[0] ?? { number: '001', type: 'OTHR', isDefault: true };
}

/** The CSD does nothing for such an option, and so confirms nothing. */
export const isIdle = ({ type, movements }: EventOption): boolean =>
  !movements && IDLE_OPTIONS.includes(type);

/** How much of the nominal the option takes away. Undefined where the notice does not tell. */
export function takenPercentOf({ kind, type, factors }: Terms, option: EventOption): Decimal | undefined {
  const stated = option.movements?.takenPercent ?? null;
  if (stated !== null) return new Decimal(stated);
  if (kind === 'meeting' || factors || IDLE_OPTIONS.includes(option.type)) return ZERO;
  if (TAKING_EVENTS.includes(type)) return HUNDRED;
  return KEEPING_EVENTS.includes(type) ? ZERO : undefined;
}

/** True unless the option leaves the securities alone, or is known to bring only euro and securities that count. */
export function takesValueOut(event: Terms, option: EventOption, counts: (isin: string) => boolean): boolean {
  if (takenPercentOf(event, option)?.isZero()) return false;
  const { paidIn = [], newSecurities = [] } = option.movements ?? {};
  return (
    paidIn.length + newSecurities.length === 0 ||
    paidIn.some((currency) => currency !== 'EUR') ||
    newSecurities.some((isin) => isin === null || !counts(isin))
  );
}
