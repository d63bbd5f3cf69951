import type { IsoDate } from '../../domain/dates';
import { usualBusinessDateAt } from '../../domain/day/events';
import type { Decimal } from '../../domain/money';
import { type Direction, directionOf, type Release } from '../../domain/securities/instruction';
import type { Draft } from '../gateway/message';
import { latestInstantOf } from '../gateway/t2s-limits';
import { readDay, readDecimal, readInstant } from '../values';
import type { XmlElement } from '../xml/element';
import { readDirection, typeOf, writeDirection } from './releases';
import {
  type OtherSide,
  otherSideOf,
  readT2sReference,
  type SettlementTerms,
  TRANSACTION_TYPES,
  writeDate,
  writeOtherSide,
  writeQuantity,
} from './settlement-terms';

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
  isFreeOfPayment: boolean;
  t2sReference: string | undefined;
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
    isFreeOfPayment: body.textAt('TxIdDtls/Pmt') !== 'APMT',
    t2sReference: readT2sReference(body.find('TxIdDtls')),
  };
}

export interface OutgoingConfirmation extends SettlementTerms {
  reference: string;
  servicerReference?: string;
  t2sReference?: string | null;
  otherSide?: OtherSide | undefined;
  /** T2S gives a time too. */
  settledAt?: string;
  settledOn: IsoDate;
  /** For a part of the instruction, whose quantity is then the part's. */
  otherParts?: { previously: Decimal; remaining: Decimal } | undefined;
}

export function writeConfirmation(confirmation: OutgoingConfirmation, release: Release): Draft {
  const { otherParts, otherSide, settledAt } = confirmation;
  const direction = directionOf(confirmation.kind);
  const body = {
    TxIdDtls: {
      AcctOwnrTxId: confirmation.reference,
      AcctSvcrTxId: confirmation.servicerReference,
      MktInfrstrctrTxId: confirmation.t2sReference,
      SctiesMvmntTp: writeDirection(direction),
      Pmt: 'FREE',
      CmonId: otherSide?.matching?.commonId,
    },
    AddtlParams: otherParts && { PrtlSttlm: otherParts.remaining.isZero() ? 'PARC' : 'PAIN' },
    TradDtls: {
      TradDt: writeDate(otherSide?.matching?.tradeDate ?? confirmation.settlementDate),
      SttlmDt: writeDate(confirmation.settlementDate),
      FctvSttlmDt: settledAt === undefined ? writeDate(confirmation.settledOn) : { Dt: { DtTm: settledAt } },
    },
    FinInstrmId: { ISIN: confirmation.isin },
    QtyAndAcctDtls: {
      SttldQty: writeQuantity(confirmation.quantity),
      PrevslySttldQty: otherParts && { FaceAmt: otherParts.previously.toFixed() },
      RmngToBeSttldQty: otherParts && { FaceAmt: otherParts.remaining.toFixed() },
      SfkpgAcct: { Id: confirmation.account },
    },
    SttlmParams: { SctiesTxTp: { Cd: TRANSACTION_TYPES[confirmation.kind] } },
    [otherSideOf(direction)]: otherSide && writeOtherSide(otherSide),
  };
  return {
    type: typeOf('confirmation', release),
    content: { SctiesSttlmTxConf: body },
    strictly(time) {
      const FctvSttlmDt = { Dt: { DtTm: settledAt ?? latestInstantOf(confirmation.settledOn, time) } };
      return { SctiesSttlmTxConf: { ...body, TradDtls: { ...body.TradDtls, FctvSttlmDt } } };
    },
  };
}
