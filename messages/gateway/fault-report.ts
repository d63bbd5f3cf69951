import { describeFault, type Fault } from '../fault';
import type { XmlElement } from '../xml/element';
import { shorten } from '../xml/write';
import type { Draft } from './message';

/** ISO's word for a reference that cannot be told. */
export const NO_REFERENCE = 'NONREF';

const DESCRIPTION_LENGTH = 140;

export interface RejectedMessage {
  reference: string;
  faults: Fault[];
}

/** The BizMsgIdr of a header that may not be valid. */
export function referenceIn(header: XmlElement | undefined): string {
  const id = header?.textAt('BizMsgIdr') ?? '';
  return id === '' ? NO_REFERENCE : shorten(id, 35);
}

/** A description has room for 140 characters, so a longer one goes on in further reports. */
function descriptionsOf(fault: Fault): string[] {
  const whole = shorten(describeFault(fault).slice(fault.rule.code.length + 1), 3 * DESCRIPTION_LENGTH);
  const pieces = whole.match(
    new RegExp(`\\S.{0,${DESCRIPTION_LENGTH - 1}}(?=\\s|$)|\\S{${DESCRIPTION_LENGTH}}`, 'gsu'),
  );
  return pieces ?? [whole];
}

/** admi.007 */
export function writeFaultReport(id: string, rejected: RejectedMessage[]): Draft {
  const reports = rejected.flatMap(({ reference, faults }) =>
    faults.flatMap((fault) =>
      descriptionsOf(fault).map((description) => ({
        RltdRef: { Ref: reference },
        ReqHdlg: { StsCd: fault.rule.code, Desc: description },
      })),
    ),
  );
  return { type: 'admi.007.001.01', content: { RctAck: { MsgId: { MsgId: id }, Rpt: reports } } };
}

export function readFaultReport(document: XmlElement): { reference: string; code: string; text: string }[] {
  return document.all('RctAck/Rpt').map((report) => ({
    reference: report.get('RltdRef/Ref').text,
    code: report.get('ReqHdlg/StsCd').text,
    text: report.textAt('ReqHdlg/Desc') ?? '',
  }));
}
