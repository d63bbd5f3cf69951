import { berlinTimestamp, type IsoDate } from '../../domain/dates';
import type { Draft } from '../gateway/message';
import { readDate } from '../values';
import type { XmlElement } from '../xml/element';

export interface BusinessDay {
  businessDate: IsoDate;
  /** False for the changed plan of a date that is still to come. */
  hasBegun: boolean;
  /** True from the end of day on. */
  isClosing: boolean;
  events: { name: string; scheduledAt: Date; finishedAt: Date | null }[];
}

/** camt.019 */
export function writeBusinessDay(
  id: string,
  { businessDate, hasBegun, isClosing, events }: BusinessDay,
): Draft {
  const day = {
    SysDt: { Dt: businessDate },
    SysSts: { Sts: { Cd: isClosing ? 'CLSG' : hasBegun ? 'ACTV' : 'CLSD' } },
    SysInfPerCcy: {
      SysCcy: 'EUR',
      Evt: events.map(({ name, scheduledAt, finishedAt }) => ({
        Tp: { Prtry: { Id: name } },
        SchdldTm: berlinTimestamp(scheduledAt),
        FctvTm: finishedAt && berlinTimestamp(finishedAt),
      })),
    },
  };
  const report = { SysId: { MktInfrstrctrId: { Prtry: 'ECMS' } }, BizDayOrErr: { BizDayInf: day } };
  return {
    type: 'camt.019.001.07',
    content: { RtrBizDayInf: { MsgHdr: { MsgId: id }, RptOrErr: { BizRpt: report } } },
  };
}

export function readBusinessDay(document: XmlElement): Omit<BusinessDay, 'events'> & { done: string[] } {
  const day = document.get('RtrBizDayInf/RptOrErr/BizRpt/BizDayOrErr/BizDayInf');
  return {
    businessDate: readDate(day.get('SysDt/Dt')),
    isClosing: day.textAt('SysSts/Sts/Cd') === 'CLSG',
    hasBegun: day.textAt('SysSts/Sts/Cd') !== 'CLSD',
    done: day
      .all('SysInfPerCcy/Evt')
      .filter((event) => event.find('FctvTm'))
      .map((event) => event.get('Tp/Prtry/Id').text),
  };
}
