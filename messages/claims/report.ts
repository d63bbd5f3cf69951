import type { ClaimInstruction, InstructionStatus } from '../../domain/claims/instruction';
import { berlinDate, berlinTimestamp, type IsoDate } from '../../domain/dates';
import type { Reason } from '../../domain/rules';
import type { Draft } from '../gateway/message';
import { type Pagination, writePagination } from '../values';
import type { XmlElement } from '../xml/element';
import type { XmlContent } from '../xml/write';
import { COUNTER_NAMES } from './file';

export const PROCESSING_REPORT = 'colr.xxx.ccprocessingreport';

export interface ProcessingReport extends Pagination {
  id: string;
  createdAt: Date;
  businessDate?: IsoDate;
  /** The MsgId of the file. */
  reference: string;
  riadCode: string;
  /** Of the file as a whole. */
  status: 'COMP' | 'PDNG' | 'RJCT';
  reasons: Reason[];
  batches: { status: InstructionStatus; instructions: ClaimInstruction[] }[];
}

const CODES: Partial<Record<InstructionStatus, string>> = { settled: 'COMP', rejected: 'RJCT' };

const writeReasons = (reasons: Reason[] = []): XmlContent[] =>
  reasons.map(({ code, text }) => ({ Cd: code, Desc: text }));

export function writeProcessingReport(report: ProcessingReport): Draft {
  const lines = report.batches.flatMap(({ status, instructions }) =>
    instructions.map(({ type, reference, claimId, id, reasons }) => ({
      OpeTp: type,
      CCRef: reference,
      ECMSCCId: claimId,
      InstrId: id,
      InstrSts: CODES[status] ?? 'PDNG',
      Rsn: writeReasons(reasons),
    })),
  );
  const body = {
    GrpHdr: { MsgId: report.id, CreDtTm: report.createdAt.toISOString(), MsgPgntn: writePagination(report) },
    Rpt: {
      OrgnlMsgId: report.reference,
      CdtrRpt: { CdtrRiad: report.riadCode, CdtrInstrRpt: lines },
      FileSts: report.status,
      Rsn: writeReasons(report.reasons),
    },
  };
  return { type: PROCESSING_REPORT, content: { PrcsRpt: body } };
}

/** Only `Confirmed` is known of the real system. The other two are our reading. */
const WORDS: Partial<Record<InstructionStatus, string>> = { settled: 'Confirmed', rejected: 'Rejected' };

const inWords = (reasons: Reason[] = []): string[] =>
  reasons.map(({ code, text = '' }) => `${code} ${text}`.trim());

/** In the layout of the real system's only known report. It has no pages, so each page of ours is a report with its own counts. */
export function writeRealReport({
  reference,
  createdAt,
  businessDate,
  riadCode,
  reasons,
  batches,
}: ProcessingReport): Draft {
  const lines = batches.flatMap(({ status, instructions }) =>
    instructions.map((instruction) => ({ status, ...instruction })),
  );
  const counts = Object.entries(COUNTER_NAMES).map(([type, name]): [string, string] => [
    type === 'CCOAU' ? 'NbOfCOAU' : name,
    String(lines.filter((line) => line.type === type).length),
  ]);
  const body = {
    GrpHdr: {
      MsgId: `ECMS-${reference}`,
      CreDtTm: berlinTimestamp(createdAt).slice(0, 19),
      ReportingDt: businessDate ?? berlinDate(createdAt),
      CptyRiad: riadCode,
      ...Object.fromEntries(counts),
    },
    Rpt: {
      OrgnlMsgId: reference,
      CdtrRpt: lines.map((line) => ({
        CdtrRiad: riadCode,
        CdtrInstrRpt: {
          ...{ OpeTp: line.type, CCRef: line.reference, ECMSCCId: line.claimId, InstrId: line.id },
          InstrSts: WORDS[line.status] ?? 'Pending',
          RjctRsn: inWords(line.reasons),
        },
      })),
      RjctRsn: inWords(reasons),
    },
  };
  return { type: PROCESSING_REPORT, content: { PrcsRpt: body } };
}

/** The file's status, and then a line for each instruction. */
export function describeProcessingReport(document: XmlElement): string[] {
  const describe = (element: XmlElement, ...fields: string[]): string =>
    [
      ...fields.flatMap((field) => element.all(field)),
      ...element.all('Rsn').flatMap(({ children }) => children),
      ...element.all('RjctRsn'),
    ]
      .map(({ text }) => text)
      .join(' ');
  const report = document.get('PrcsRpt/Rpt');
  const lines = report.all('CdtrRpt/CdtrInstrRpt');
  return [
    describe(report, 'OrgnlMsgId', 'FileSts'),
    ...lines.map((line) => describe(line, 'InstrId', 'OpeTp', 'CCRef', 'ECMSCCId', 'InstrSts')),
  ];
}
