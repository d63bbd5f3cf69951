import type { IsoDate } from '../../domain/dates';
import type { Reason } from '../../domain/rules';
import type { InstructionKind, InstructionStatus } from '../../domain/securities/instruction';
import type { Draft } from '../gateway/message';
import { latestInstantOf } from '../gateway/t2s-limits';
import { writePagination } from '../values';
import { shorten, type XmlContent } from '../xml/write';
import { frequencyOf, type StatementHead } from './statements';
export interface PendingLine {
  id: string;
  reference: string;
  t2sReference: string | null;
  kind: InstructionKind;
  isin: string;
  /** What has yet to settle. */
  quantity: string;
  settlementDate: IsoDate;
  status: InstructionStatus;
  reasons: Reason[];
}

function statusOf({ status, reasons, settlementDate }: PendingLine, date: IsoDate): XmlContent {
  if (reasons.length === 0 || status === 'accepted')
    return { InstrPrcgSts: { AckdAccptd: { NoSpcfdRsn: 'NORE' } } };
  if (reasons.some(({ code }) => code === 'CMIS'))
    return { MtchgSts: { Umtchd: { Rsn: { Cd: { Cd: 'CMIS' } } } } };
  // The reasons that both statuses allow. Any other survives in the text.
  const Rsn = reasons.map(({ code, text }) => {
    const isAllowed =
      ['LACK', 'CLAC', 'PRCY', 'PREA', 'PART', 'LINK'].includes(code) ||
      (code === 'FUTU' && settlementDate >= date);
    const words = isAllowed ? text : `${code} ${text ?? ''}`.trim();
    return { Cd: { Cd: isAllowed ? code : 'OTHR' }, AddtlRsnInf: words ? shorten(words, 210) : null };
  });
  return { SttlmSts: settlementDate < date ? { Flng: { Rsn } } : { Pdg: { Rsn } } };
}

/** semt.018 */
export function writePending(head: StatementHead, lines: PendingLine[]): Draft {
  const body = {
    Pgntn: writePagination(head),
    StmtGnlDtls: {
      QryRef: head.query,
      StmtId: head.id,
      StmtDtTm: { Dt: head.date },
      Frqcy: frequencyOf(head),
      UpdTp: { Cd: 'COMP' },
      StmtStr: 'TRAN',
      ActvtyInd: String(lines.length > 0),
    },
    SfkpgAcct: { Id: head.account },
    Txs: lines.map((line) => ({
      AcctOwnrTxId: line.reference,
      AcctSvcrTxId: line.id,
      MktInfrstrctrTxId: line.t2sReference,
      TxDtls: {
        TxActvty: { Cd: 'SETT' },
        SctiesMvmntTp: line.kind === 'mobilisation' ? 'RECE' : 'DELI',
        Pmt: 'FREE',
        FinInstrmId: { ISIN: line.isin },
        PstngQty: { Qty: { FaceAmt: line.quantity } },
        SttlmDt: { Dt: { Dt: line.settlementDate } },
      },
      StsAndRsn: statusOf(line, head.date),
    })),
  };
  return {
    type: 'semt.018.001.10',
    content: { SctiesTxPdgRpt: body },
    strictly: (time) => ({
      SctiesTxPdgRpt: {
        ...body,
        StmtGnlDtls: { ...body.StmtGnlDtls, StmtDtTm: { DtTm: latestInstantOf(head.date, time) } },
      },
    }),
  };
}
