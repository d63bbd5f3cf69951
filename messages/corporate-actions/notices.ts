import type { EventOption, EventTerms } from '../../domain/corporate-actions/event';
import { berlinInstant, type IsoDate } from '../../domain/dates';
import {
  bodyOf,
  codeAt,
  dayIn,
  decimalAt,
  elementAt,
  firstDay,
  idAt,
  isinAt,
  isTrueAt,
  matchAt,
} from '../fields';
import type { Draft } from '../gateway/message';
import { readInstant } from '../values';
import type { XmlElement } from '../xml/element';
import type { XmlContent } from '../xml/write';
import { readOptionMovements, writeOptionMovements } from './option-movements';

export type Named = Pick<EventTerms, 'reference' | 'type' | 'isin' | 'participation' | 'paymentDate'> & {
  /** As a request has given it. */
  meetingTime?: string | undefined;
};

export const COMPLETE = { EvtCmpltnsSts: 'COMP', EvtConfSts: 'CONF' };

export const eventIdsOf = ({ reference, type }: Named): XmlContent => ({
  CorpActnEvtId: reference,
  EvtTp: /^[A-Z]{4}$/.test(type) ? { Cd: type } : { Cd: 'OTHR' },
});

const meetingTimeOf = ({ meetingTime, paymentDate }: Named): string =>
  meetingTime ?? berlinInstant(paymentDate ?? '9999-12-31', '10:00').toISOString();

export const meetingRefOf = (event: Named): XmlContent => ({
  MtgId: event.reference,
  MtgDtAndTm: meetingTimeOf(event),
  Tp: event.type,
});

/** The CSD's id of the event that a message is about. */
export function readEventReference(document: XmlElement): string {
  const body = bodyOf(document);
  return idAt(body, body.find('MtgRef') ? 'MtgRef/MtgId' : 'CorpActnGnlInf/CorpActnEvtId');
}

/** The earliest of them. One that is only a date ends with the securities cut-off. */
function deadlineAmong(choices: XmlElement[]): Date | null {
  const instants = choices.flatMap((choice) => {
    const day = dayIn(choice);
    return readInstant(choice) ?? (day === null ? [] : berlinInstant(day, '17:45'));
  });
  return instants.sort((a, b) => a.getTime() - b.getTime())[0] ?? null;
}

const STATUSES: Partial<Record<string, EventOption['status']>> = { INTV: 'inactive', CANC: 'cancelled' };

function readTerms(option: XmlElement): Omit<EventOption, 'number' | 'type' | 'isDefault'> {
  const limit = (name: string): string | undefined =>
    option.find(`SctiesQty/${name}/FaceAmt`) && decimalAt(option, `SctiesQty/${name}/FaceAmt`).toFixed();
  // They are only shown, so one that cannot be read is no reason to refuse a notice.
  const shown = (...paths: string[]): string | undefined =>
    paths
      .map((path) => option.textAt(path)?.trim() ?? '')
      .find((text) => /^-?\d{1,11}(\.\d{1,13})?$/.test(text));
  const interest = ['Intrst', 'GrssIntrst'].map((name) => `RateAndAmtDtls/${name}RateUsdForPmt/Rate`);
  return {
    deadline: deadlineAmong(
      ['RspnDdln', 'MktDdln'].flatMap((name) => option.all(`DtDtls/${name}/Dt`)),
    )?.toISOString(),
    status: STATUSES[option.textAt('OptnAvlbtySts/Cd')?.trim() ?? ''],
    ...{
      minimum: limit('MinQtyToInst'),
      maximum: limit('MaxQtyToInst'),
      multiple: limit('MinMltplQtyToInst'),
    },
    pricePercent: shown('CshMvmntDtls/PricDtls/GncCshPricRcvdPerPdct/PctgPric/PricVal'),
    ratePercent: shown(...interest.map((path) => `CshMvmntDtls/${path}`), ...interest),
  };
}

function readOption(option: XmlElement): EventOption {
  const movements = readOptionMovements(option);
  return {
    number: codeAt(option, 'OptnNb'),
    type: option.find('OptnTp/Cd') ? codeAt(option, 'OptnTp/Cd') : 'OTHR',
    isDefault: isTrueAt(option, 'DfltPrcgOrStgInstr/DfltOptnInd'),
    ...(movements && { movements }),
    ...readTerms(option),
  };
}

/** seev.031 */
export function readActionNotice(document: XmlElement): EventTerms {
  const body = bodyOf(document);
  const [general, options] = [
    elementAt(body, 'CorpActnGnlInf'),
    body.all('CorpActnOptnDtls').map(readOption),
  ];
  const lastDeadline = options
    .flatMap(({ deadline }) => deadline ?? [])
    .sort()
    .at(-1);
  const factor = (name: string): string =>
    matchAt(general, `UndrlygScty/${name}/Rate`, /^0*\d?(\.\d{0,13})?(?<=\d\.?)$/, 'a factor below 10');
  const hasFactors = general.find('UndrlygScty/PrvsFctr/Rate') && general.find('UndrlygScty/NxtFctr/Rate');
  const movementDates = ['Csh', 'Scties'].map((kind) => `CorpActnOptnDtls/${kind}MvmntDtls/DtDtls/PmtDt/Dt`);
  return {
    kind: 'action',
    reference: idAt(general, 'CorpActnEvtId'),
    type: general.find('EvtTp/Cd') ? codeAt(general, 'EvtTp/Cd') : 'OTHR',
    participation: matchAt(
      general,
      'MndtryVlntryEvtTp/Cd',
      /^(MAND|CHOS|VOLU)$/,
      'MAND, CHOS or VOLU',
    ) as EventTerms['participation'],
    isin: isinAt(general, 'UndrlygScty/FinInstrmId'),
    recordDate: firstDay(body, 'CorpActnDtls/DtDtls/RcrdDt/Dt'),
    deadline: lastDeadline === undefined ? null : new Date(lastDeadline),
    paymentDate: firstDay(body, 'CorpActnDtls/DtDtls/PmtDt/Dt', ...movementDates),
    options,
    factors: hasFactors ? { previous: factor('PrvsFctr'), next: factor('NxtFctr') } : null,
  };
}

/** seev.001. Its options are its resolutions. */
export function readMeetingNotice(document: XmlElement): EventTerms {
  const body = bodyOf(document);
  return {
    kind: 'meeting',
    reference: idAt(body, 'Mtg/MtgId'),
    type: codeAt(body, 'Mtg/Tp'),
    participation: 'VOLU',
    isin: isinAt(body, 'Scty/FinInstrmId'),
    recordDate: firstDay(body, 'Mtg/EntitlmntFxgDt/Dt'),
    deadline: deadlineAmong(['VoteDdln', 'VoteMktDdln'].flatMap((name) => body.all(`Vote/${name}/DtOrDtTm`))),
    paymentDate: firstDay(body, 'MtgDtls/DtAndTm/DtOrDtTm'),
    options: body
      .all('Rsltn')
      .map((resolution) => ({ number: idAt(resolution, 'IssrLabl'), type: 'VOTE', isDefault: false })),
    factors: null,
  };
}

const dayOf = (date: IsoDate | null): XmlContent | null => (date === null ? null : { Dt: { Dt: date } });

function writeActionNotice(event: EventTerms, isNew: boolean, text: string): Draft {
  const { isin, factors, deadline } = event;
  const body = {
    NtfctnGnlInf: { NtfctnTp: isNew ? 'NEWM' : 'REPL', PrcgSts: { Cd: COMPLETE } },
    CorpActnGnlInf: {
      ...eventIdsOf(event),
      MndtryVlntryEvtTp: { Cd: event.participation },
      UndrlygScty: {
        FinInstrmId: { ISIN: isin },
        PrvsFctr: factors && { Rate: factors.previous },
        NxtFctr: factors && { Rate: factors.next },
      },
    },
    AcctDtls: { ForAllAccts: { IdCd: 'GENR' } },
    CorpActnDtls: { DtDtls: { RcrdDt: dayOf(event.recordDate), PmtDt: dayOf(event.paymentDate) } },
    CorpActnOptnDtls: event.options.map(({ number, type, isDefault, movements, minimum, multiple }) => ({
      OptnNb: number,
      OptnTp: { Cd: type },
      CcyOptn: movements?.paidIn[0],
      DfltPrcgOrStgInstr: { DfltOptnInd: String(isDefault) },
      DtDtls: deadline && { RspnDdln: { Dt: { DtTm: deadline.toISOString() } } },
      SctiesQty: (minimum ?? multiple) && {
        MinQtyToInst: minimum && { FaceAmt: minimum },
        MinMltplQtyToInst: multiple && { FaceAmt: multiple },
      },
      ...(movements && writeOptionMovements(isin, event.paymentDate, movements)),
    })),
    AddtlInf: { AddtlTxt: { AddtlInf: text } },
  };
  return { type: 'seev.031.001.10', content: { CorpActnNtfctn: body } };
}

function writeMeetingNotice(event: EventTerms, isNew: boolean): Draft {
  const { reference, type, isin, recordDate, deadline, options } = event;
  const body = {
    NtfctnGnlInf: { NtfctnTp: isNew ? 'NEWM' : 'REPL', NtfctnSts: COMPLETE },
    Mtg: { MtgId: reference, Tp: type, EntitlmntFxgDt: dayOf(recordDate) },
    MtgDtls: {
      DtAndTm: { DtOrDtTm: { DtTm: meetingTimeOf(event) } },
      QrmReqrd: 'false',
      Lctn: { Adr: { Ctry: 'DE' } },
    },
    Issr: { Id: { NmAndAdr: { Nm: `The issuer of ${isin}` } } },
    Scty: { FinInstrmId: { ISIN: isin } },
    Rsltn: options.map(({ number }) => ({ IssrLabl: number, ForInfOnly: 'false', Sts: 'ACTV' })),
    Vote: {
      PrtlVoteAllwd: 'true',
      SpltVoteAllwd: 'true',
      VoteDdln: deadline && { DtOrDtTm: { DtTm: deadline.toISOString() } },
      BnfclOwnrDsclsr: 'false',
    },
  };
  return { type: 'seev.001.001.07', content: { MtgNtfctn: body } };
}

export const writeNotice = (event: EventTerms, isNew: boolean, text: string): Draft =>
  event.kind === 'meeting' ? writeMeetingNotice(event, isNew) : writeActionNotice(event, isNew, text);
