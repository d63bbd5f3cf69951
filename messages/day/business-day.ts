import { berlinTimestamp, type IsoDate } from '../../domain/dates';
import { EVENT_NAMES, type EventName } from '../../domain/day/events';
import type { Draft } from '../gateway/message';
import { inWholeSeconds } from '../gateway/t2s-limits';
import { readDate } from '../values';
import type { XmlElement } from '../xml/element';
import type { XmlContent } from '../xml/write';

export interface BusinessDay {
  businessDate: IsoDate;
  /** False for the changed plan of a date that is still to come. */
  hasBegun: boolean;
  /** True from the end of day on. */
  isClosing: boolean;
  events: { name: string; scheduledAt: Date; finishedAt: Date | null }[];
}

/** T2S allows an event four characters. These are our own. */
const EVENT_CODES: Partial<Record<string, string>> = {
  'start-of-day': 'ESOD',
  settlement: 'ESET',
  relocation: 'ERLC',
  'margin-cash': 'EMRG',
  'securities-cut-off': 'ESCO',
  'operations-cut-off': 'EOCO',
  'marginal-lending-cut-off': 'EMCO',
  'end-of-day': 'EEOD',
} satisfies Record<EventName, string>;

/** camt.019 */
export function writeBusinessDay(
  id: string,
  { businessDate, hasBegun, isClosing, events }: BusinessDay,
): Draft {
  function contentWith(codes: typeof EVENT_CODES, CreDtTm?: string): XmlContent {
    const day = {
      SysDt: { Dt: businessDate },
      SysSts: { Sts: { Cd: isClosing ? 'CLSG' : hasBegun ? 'ACTV' : 'CLSD' } },
      SysInfPerCcy: {
        SysCcy: 'EUR',
        Evt: events.map(({ name, scheduledAt, finishedAt }) => ({
          Tp: { Prtry: { Id: codes[name] ?? name } },
          SchdldTm: berlinTimestamp(scheduledAt),
          FctvTm: finishedAt && berlinTimestamp(finishedAt),
        })),
      },
    };
    const report = { SysId: { MktInfrstrctrId: { Prtry: 'ECMS' } }, BizDayOrErr: { BizDayInf: day } };
    return { RtrBizDayInf: { MsgHdr: { MsgId: id, CreDtTm }, RptOrErr: { BizRpt: report } } };
  }
  return {
    type: 'camt.019.001.07',
    content: contentWith({}),
    strictly: ({ now }) => contentWith(EVENT_CODES, inWholeSeconds(now.toISOString())),
  };
}

const nameOf = (code: string): string => EVENT_NAMES.find((name) => EVENT_CODES[name] === code) ?? code;

export function readBusinessDay(document: XmlElement): Omit<BusinessDay, 'events'> & { done: string[] } {
  const day = document.get('RtrBizDayInf/RptOrErr/BizRpt/BizDayOrErr/BizDayInf');
  return {
    businessDate: readDate(day.get('SysDt/Dt')),
    isClosing: day.textAt('SysSts/Sts/Cd') === 'CLSG',
    hasBegun: day.textAt('SysSts/Sts/Cd') !== 'CLSD',
    done: day
      .all('SysInfPerCcy/Evt')
      .filter((event) => event.find('FctvTm'))
      .map((event) => nameOf(event.get('Tp/Prtry/Id').text)),
  };
}
