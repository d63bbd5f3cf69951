import type { ClaimInstruction, InstructionStatus } from '../../domain/claims/instruction';
import type { Reason } from '../../domain/rules';
import type { Draft } from '../gateway/message';
import { writePagination, type Pagination } from '../values';
import type { XmlElement } from '../xml/element';
import type { XmlContent } from '../xml/write';

export const PROCESSING_REPORT = 'colr.xxx.ccprocessingreport';

export interface ProcessingReport extends Pagination {
  id: string;
  createdAt: Date;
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

/** The file's status, and then a line for each instruction. */
export function describeProcessingReport(document: XmlElement): string[] {
  const describe = (element: XmlElement, ...fields: string[]): string =>
    [
      ...fields.flatMap((field) => element.all(field)),
      ...element.all('Rsn').flatMap(({ children }) => children),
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
