import { toBic11 } from '../../domain/access/parties';
import { unique } from '../../domain/collections';
import {
  type Direction,
  directionOf,
  type InstructionRequest,
  type MatchingFields,
  type PartyAlias,
} from '../../domain/securities/instruction';
import { isTrueAt } from '../fields';
import type { Draft } from '../gateway/message';
import { isT2sReference, T2S_PRIORITIES } from '../gateway/t2s-limits';
import { readDay, readDecimal } from '../values';
import type { XmlElement } from '../xml/element';
import type { XmlContent } from '../xml/write';
import { readDirection, typeOf, writeDirection } from './releases';
import {
  type OtherSide,
  otherSideOf,
  type SettlementTerms,
  TRANSACTION_TYPES,
  writeDate,
  writeOtherSide,
  writeQuantity,
} from './settlement-terms';

function readAlias(party: XmlElement | undefined): PartyAlias | null {
  const [proprietary, name] = [party?.find('PrtryId'), party?.textAt('NmAndAdr/Nm')];
  if (proprietary) return { id: proprietary.get('Id').text, issuer: proprietary.get('Issr').text };
  return name === undefined ? null : { name };
}

/** The codes that T2S takes, by where they stand. */
export const PASSED_CODES = {
  'SttlmParams/Prty': T2S_PRIORITIES,
  'TradDtls/TradTxCond': ['CCPN', 'XCPN'],
  'SttlmParams/SttlmTxCond': ['NOMC', 'ADEA'],
};

/** Without what T2S would refuse, of which the sender is warned. */
function readMatching(body: XmlElement, otherSide: XmlElement | undefined): MatchingFields {
  const codesAt = (path: keyof typeof PASSED_CODES): string[] =>
    unique(body.all(path).map(({ children }) => children[0]?.text ?? '')).filter((code) =>
      PASSED_CODES[path].includes(code),
    );
  const [commonId, client] = [
    body.textAt('SttlmTpAndAddtlParams/CmonId'),
    otherSide?.textAt('Pty2/Id/AnyBIC'),
  ];
  return {
    tradeDate: readDay(body.find('TradDtls/TradDt/Dt')) ?? undefined,
    commonId: commonId !== undefined && isT2sReference(commonId) ? commonId : undefined,
    tradeConditions: codesAt('TradDtls/TradTxCond'),
    settlementConditions: codesAt('SttlmParams/SttlmTxCond'),
    priority: codesAt('SttlmParams/Prty')[0],
    client: client && toBic11(client),
    clientAccount: client && otherSide?.textAt('Pty2/SfkpgAcct/Id'),
  };
}

/** ISO reads a link without a position as one for information. */
function readLinks(
  body: XmlElement,
  direction: Direction,
  owner?: string,
): Pick<InstructionRequest, 'follows' | 'unfitLink'> {
  const [link, second] = body
    .all('Lnkgs')
    .filter((each) => each.find('PrcgPos') && each.textAt('PrcgPos/Cd') !== 'INFO');
  if (!link) return { follows: null, unfitLink: null };
  const unfit = (unfitLink: string): ReturnType<typeof readLinks> => ({ follows: null, unfitLink });
  const follows = link.textAt('Ref/SctiesSttlmTxId') ?? link.textAt('Ref/AcctSvcrTxId');
  const stated = link.find('RefOwnr') && toBic11(link.textAt('RefOwnr/AnyBIC') ?? '');
  if (direction === 'receive') return unfit('A receipt cannot wait for anything. Link only the delivery');
  if (second) return unfit('A delivery can follow only one receipt');
  if (!['AFTE', 'WITH'].includes(link.textAt('PrcgPos/Cd') ?? ''))
    return unfit('Only AFTE, WITH and INFO are known');
  if (stated !== undefined && stated !== owner) return unfit("RefOwnr must be the sender's own BIC");
  return follows === undefined
    ? unfit('Name the receipt by SctiesSttlmTxId or AcctSvcrTxId')
    : { follows, unfitLink: null };
}

/** sese.023 */
export function readInstruction(document: XmlElement, sender?: string): InstructionRequest {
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
    matching: readMatching(body, otherSide),
    isForReconciliation: isTrueAt(body, 'SttlmTpAndAddtlParams/RcncltnInd'),
    ...readLinks(body, direction, sender),
  };
}

export interface OutgoingInstruction extends SettlementTerms, OtherSide {
  reference: string;
  /** The TxId of the receipt that a delivery waits for. */
  follows?: string | undefined;
}

/** sese.023, in the release that T2S speaks. */
export function writeInstruction(instruction: OutgoingInstruction): Draft {
  const direction = directionOf(instruction.kind);
  const { follows, matching } = instruction;
  const asCodes = (codes: string[] = []): XmlContent[] => codes.map((Cd) => ({ Cd }));
  const body = {
    TxId: instruction.reference,
    SttlmTpAndAddtlParams: {
      SctiesMvmntTp: writeDirection(direction),
      Pmt: 'FREE',
      CmonId: matching?.commonId,
    },
    Lnkgs: follows ? { PrcgPos: { Cd: 'AFTE' }, Ref: { SctiesSttlmTxId: follows } } : null,
    TradDtls: {
      TradDt: writeDate(matching?.tradeDate ?? instruction.settlementDate),
      SttlmDt: writeDate(instruction.settlementDate),
      TradTxCond: asCodes(matching?.tradeConditions),
    },
    FinInstrmId: { ISIN: instruction.isin },
    QtyAndAcctDtls: { SttlmQty: writeQuantity(instruction.quantity), SfkpgAcct: { Id: instruction.account } },
    SttlmParams: {
      Prty: matching?.priority === undefined ? null : { Nmrc: matching.priority },
      SctiesTxTp: { Cd: TRANSACTION_TYPES[instruction.kind] },
      SttlmTxCond: asCodes(matching?.settlementConditions),
      // All or nothing, because cover was checked for the whole quantity.
      PrtlSttlmInd: 'NPAR',
    },
    [otherSideOf(direction)]: writeOtherSide(instruction),
  };
  return { type: typeOf('instruction', 't2s'), content: { SctiesSttlmTxInstr: body } };
}
