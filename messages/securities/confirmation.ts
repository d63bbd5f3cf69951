import type { IsoDate } from '../../domain/dates';
import { usualBusinessDateAt } from '../../domain/day/events';
import type { Decimal } from '../../domain/money';
import { directionOf, type Direction, type Release } from '../../domain/securities/instruction';
import type { Draft } from '../gateway/message';
import { readDay, readDecimal, readInstant } from '../values';
import type { XmlElement } from '../xml/element';
import { readDirection, typeOf, writeDirection } from './releases';
import { TRANSACTION_TYPES, writeDate, writeQuantity, type SettlementTerms } from './settlement-terms';

export interface Confirmation {
  reference: string;
  direction: Direction;
  isin: string | null;
  quantity: Decimal | null;
  account: string | null;
  /** The business date, which begins the evening before. */
  settledOn: IsoDate | null;
  /** What a partial settlement says about the other parts. */
  previously: Decimal | null;
  remaining: Decimal | null;
  isLastPart: boolean;
}

/** sese.025 */
export function readConfirmation(document: XmlElement): Confirmation {
  const body = document.get('SctiesSttlmTxConf');
  const quantityAt = (path: string): Decimal | null => {
    const faceAmount = body.find(`QtyAndAcctDtls/${path}/FaceAmt`);
    return faceAmount ? readDecimal(faceAmount) : null;
  };
  const effective = body.find('TradDtls/FctvSttlmDt/Dt');
  const [day, instant] = [readDay(effective), readInstant(effective)];
  return {
    reference: body.get('TxIdDtls/AcctOwnrTxId').text,
    direction: readDirection(body.get('TxIdDtls/SctiesMvmntTp').text),
    isin: body.textAt('FinInstrmId/ISIN') ?? null,
    quantity: quantityAt('SttldQty/Qty'),
    account: body.textAt('QtyAndAcctDtls/SfkpgAcct/Id') ?? null,
    settledOn: day !== null && instant ? usualBusinessDateAt(instant) : day,
    previously: quantityAt('PrevslySttldQty'),
    remaining: quantityAt('RmngToBeSttldQty'),
    isLastPart: body.textAt('AddtlParams/PrtlSttlm')?.trim() === 'PARC',
  };
}

export interface OutgoingConfirmation extends SettlementTerms {
  reference: string;
  servicerReference?: string;
  settledOn: IsoDate;
  /** For a part of the instruction, whose quantity is then the part's. */
  otherParts?: { previously: Decimal; remaining: Decimal } | undefined;
}

export function writeConfirmation(confirmation: OutgoingConfirmation, release: Release): Draft {
  const { otherParts } = confirmation;
  const body = {
    TxIdDtls: {
      AcctOwnrTxId: confirmation.reference,
      AcctSvcrTxId: confirmation.servicerReference,
      SctiesMvmntTp: writeDirection(directionOf(confirmation.kind)),
      Pmt: 'FREE',
    },
    AddtlParams: otherParts && { PrtlSttlm: otherParts.remaining.isZero() ? 'PARC' : 'PAIN' },
    TradDtls: {
      SttlmDt: writeDate(confirmation.settlementDate),
      FctvSttlmDt: writeDate(confirmation.settledOn),
    },
    FinInstrmId: { ISIN: confirmation.isin },
    QtyAndAcctDtls: {
      SttldQty: writeQuantity(confirmation.quantity),
      PrevslySttldQty: otherParts && { FaceAmt: otherParts.previously.toFixed() },
      RmngToBeSttldQty: otherParts && { FaceAmt: otherParts.remaining.toFixed() },
      SfkpgAcct: { Id: confirmation.account },
    },
    SttlmParams: { SctiesTxTp: { Cd: TRANSACTION_TYPES[confirmation.kind] } },
  };
  return { type: typeOf('confirmation', release), content: { SctiesSttlmTxConf: body } };
}
