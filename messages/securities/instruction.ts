import { toBic11 } from '../../domain/access/parties';
import { directionOf, type InstructionRequest } from '../../domain/securities/instruction';
import type { Draft } from '../gateway/message';
import { readDay, readDecimal } from '../values';
import type { XmlElement } from '../xml/element';
import { readDirection, typeOf, writeDirection } from './releases';
import {
  otherSideOf,
  TRANSACTION_TYPES,
  writeDate,
  writeQuantity,
  type SettlementTerms,
} from './settlement-terms';

/** sese.023 */
export function readInstruction(document: XmlElement): InstructionRequest {
  const body = document.get('SctiesSttlmTxInstr');
  const direction = readDirection(body.get('SttlmTpAndAddtlParams/SctiesMvmntTp').text);
  const otherSide = body.find(otherSideOf(direction));
  const bicAt = (path: string): string | null => {
    const bic = otherSide?.textAt(path);
    return bic === undefined ? null : toBic11(bic);
  };
  const faceAmount = body.find('QtyAndAcctDtls/SttlmQty/Qty/FaceAmt');
  return {
    reference: body.get('TxId').text,
    direction,
    freeOfPayment: body.get('SttlmTpAndAddtlParams/Pmt').text === 'FREE',
    account: body.textAt('QtyAndAcctDtls/SfkpgAcct/Id') ?? null,
    isin: body.textAt('FinInstrmId/ISIN') ?? null,
    quantity: faceAmount ? readDecimal(faceAmount) : null,
    settlementDate: readDay(body.find('TradDtls/SttlmDt/Dt')),
    otherCsd: bicAt('Dpstry/Id/AnyBIC'),
    otherParty: bicAt('Pty1/Id/AnyBIC'),
    otherAccount: otherSide?.textAt('Pty1/SfkpgAcct/Id') ?? null,
  };
}

export interface OutgoingInstruction extends SettlementTerms {
  reference: string;
  otherCsd: string;
  otherParty: string;
  otherAccount: string | null;
}

/** sese.023, in the release that T2S speaks. */
export function writeInstruction(instruction: OutgoingInstruction): Draft {
  const direction = directionOf(instruction.kind);
  const body = {
    TxId: instruction.reference,
    SttlmTpAndAddtlParams: { SctiesMvmntTp: writeDirection(direction), Pmt: 'FREE' },
    TradDtls: {
      TradDt: writeDate(instruction.settlementDate),
      SttlmDt: writeDate(instruction.settlementDate),
    },
    FinInstrmId: { ISIN: instruction.isin },
    QtyAndAcctDtls: { SttlmQty: writeQuantity(instruction.quantity), SfkpgAcct: { Id: instruction.account } },
    // NPAR: all or nothing, because cover was checked for the whole quantity.
    SttlmParams: { SctiesTxTp: { Cd: TRANSACTION_TYPES[instruction.kind] }, PrtlSttlmInd: 'NPAR' },
    [otherSideOf(direction)]: {
      Dpstry: { Id: { AnyBIC: instruction.otherCsd } },
      Pty1: {
        Id: { AnyBIC: instruction.otherParty },
        SfkpgAcct: instruction.otherAccount === null ? null : { Id: instruction.otherAccount },
      },
    },
  };
  return { type: typeOf('instruction', 't2s'), content: { SctiesSttlmTxInstr: body } };
}
