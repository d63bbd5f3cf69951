import type { Release } from '../../domain/securities/instruction';
import type { Draft } from '../gateway/message';
import type { XmlElement } from '../xml/element';
import { type InstructionId, writeInstructionId } from './cancellation-request';
import { readStatus, type Status, writeStatus } from './reasons';
import { typeOf } from './releases';

const PROCESSING = {
  pending: { name: 'PdgCxl', codes: 'ADEA CDAC CDCY CDRE CDRG CONF INBC OTHR' },
  rejected: { name: 'Rjctd', codes: 'ADEA LATE NRGM NRGN OTHR REFE SAFE' },
  denied: { name: 'Dnd', codes: 'ADEA CDCY CDRE CDRG DCAN DPRG DREP DSET LATE OTHR' },
  cancelled: { name: 'Canc', codes: 'CANI OTHR' },
};

export type CancellationStatus = Status<keyof typeof PROCESSING>;

export interface CancellationAdvice {
  /** The BizMsgIdr of the sese.020, which has no other reference of its own. */
  request: string;
  processing: CancellationStatus | undefined;
}

/** sese.027 */
export function readCancellationStatus(document: XmlElement): CancellationAdvice {
  const body = document.get('SctiesTxCxlReqStsAdvc');
  return {
    request: body.textAt('CxlReqRef/Id') ?? body.get('CxlReqRef').text,
    processing: readStatus(body.find('PrcgSts'), PROCESSING),
  };
}

export function writeCancellationStatus(
  advice: { request: string; processing: CancellationStatus; instruction: InstructionId | undefined },
  release: Release,
): Draft {
  const body = {
    CxlReqRef: release === 't2s' ? { Id: advice.request } : advice.request,
    TxId: advice.instruction && { AcctOwnrTxId: writeInstructionId(advice.instruction) },
    PrcgSts: writeStatus(advice.processing, PROCESSING),
  };
  const { status, reasons } = advice.processing;
  const bare = {
    status,
    reasons: reasons.map(({ code }) => ({ code: PROCESSING[status].codes.includes(code) ? code : 'OTHR' })),
  };
  const PrcgSts =
    status === 'pending' || status === 'cancelled' ? writeStatus(bare, PROCESSING) : body.PrcgSts;
  return {
    type: typeOf('cancellationStatus', release),
    content: { SctiesTxCxlReqStsAdvc: body },
    strictly: () => ({ SctiesTxCxlReqStsAdvc: { ...body, PrcgSts } }),
  };
}
