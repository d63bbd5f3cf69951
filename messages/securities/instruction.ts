import { toBic11 } from '../../domain/access/parties';
import { directionOf, type InstructionRequest, type PartyAlias } from '../../domain/securities/instruction';
import { isTrueAt } from '../fields';
import type { Draft } from '../gateway/message';
import { readDay, readDecimal } from '../values';
import type { XmlElement } from '../xml/element';
import type { XmlContent } from '../xml/write';
import { readDirection, typeOf, writeDirection } from './releases';
import {
  otherSideOf,
  TRANSACTION_TYPES,
  writeDate,
  writeQuantity,
  type SettlementTerms,
} from './settlement-terms';

function readAlias(party: XmlElement | undefined): PartyAlias | null {
  const [proprietary, name] = [party?.find('PrtryId'), party?.textAt('NmAndAdr/Nm')];
  if (proprietary) return { id: proprietary.get('Id').text, issuer: proprietary.get('Issr').text };
  return name === undefined ? null : { name };
}

function writeParty(party: string | PartyAlias): XmlContent {
  if (typeof party === 'string') return { AnyBIC: party };
  return 'name' in party
    ? { NmAndAdr: { Nm: party.name } }
    : { PrtryId: { Id: party.id, Issr: party.issuer } };
}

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
    onHold: isTrueAt(body, 'SttlmParams/HldInd/Ind'),
    account: body.textAt('QtyAndAcctDtls/SfkpgAcct/Id') ?? null,
    isin: body.textAt('FinInstrmId/ISIN') ?? null,
    quantity: faceAmount ? readDecimal(faceAmount) : null,
    settlementDate: readDay(body.find('TradDtls/SttlmDt/Dt')),
    // A depository named in another way matches no route, which is not the same as naming none.
    otherCsd:
      bicAt('Dpstry/Id/AnyBIC') ??
      otherSide?.textAt('Dpstry/Id/Ctry') ??
      otherSide?.textAt('Dpstry/Id/NmAndAdr/Nm') ??
      null,
    otherParty: bicAt('Pty1/Id/AnyBIC'),
    otherPartyAlias: readAlias(otherSide?.find('Pty1/Id')),
    otherAccount: otherSide?.textAt('Pty1/SfkpgAcct/Id') ?? null,
  };
}

export interface OutgoingInstruction extends SettlementTerms {
  reference: string;
  otherCsd: string;
  otherParty: string | PartyAlias;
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
        Id: writeParty(instruction.otherParty),
        SfkpgAcct: instruction.otherAccount === null ? null : { Id: instruction.otherAccount },
      },
    },
  };
  return { type: typeOf('instruction', 't2s'), content: { SctiesSttlmTxInstr: body } };
}
