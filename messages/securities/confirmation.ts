import type { IsoDate } from '../../domain/dates';
import type { Decimal } from '../../domain/money';
import { directionOf, type Direction, type Release } from '../../domain/securities/instruction';
import type { Draft } from '../gateway/message';
import { readDay, readDecimal } from '../values';
import type { XmlElement } from '../xml/element';
import { readDirection, typeOf, writeDirection } from './releases';
import { TRANSACTION_TYPES, writeDate, writeQuantity, type SettlementTerms } from './settlement-terms';

export interface Confirmation {
  reference: string;
  direction: Direction;
  isin: string | null;
  quantity: Decimal | null;
  account: string | null;
  settledOn: IsoDate | null;
}

/** sese.025 */
export function readConfirmation(document: XmlElement): Confirmation {
  const body = document.get('SctiesSttlmTxConf');
  const faceAmount = body.find('QtyAndAcctDtls/SttldQty/Qty/FaceAmt');
  return {
    reference: body.get('TxIdDtls/AcctOwnrTxId').text,
    direction: readDirection(body.get('TxIdDtls/SctiesMvmntTp').text),
    isin: body.textAt('FinInstrmId/ISIN') ?? null,
    quantity: faceAmount ? readDecimal(faceAmount) : null,
    account: body.textAt('QtyAndAcctDtls/SfkpgAcct/Id') ?? null,
    settledOn: readDay(body.find('TradDtls/FctvSttlmDt/Dt')),
  };
}

export interface OutgoingConfirmation extends SettlementTerms {
  reference: string;
  servicerReference?: string;
  settledOn: IsoDate;
}

export function writeConfirmation(confirmation: OutgoingConfirmation, release: Release): Draft {
  const body = {
    TxIdDtls: {
      AcctOwnrTxId: confirmation.reference,
      AcctSvcrTxId: confirmation.servicerReference,
      SctiesMvmntTp: writeDirection(directionOf(confirmation.kind)),
      Pmt: 'FREE',
    },
    TradDtls: {
      SttlmDt: writeDate(confirmation.settlementDate),
      FctvSttlmDt: writeDate(confirmation.settledOn),
    },
    FinInstrmId: { ISIN: confirmation.isin },
    QtyAndAcctDtls: {
      SttldQty: writeQuantity(confirmation.quantity),
      SfkpgAcct: { Id: confirmation.account },
    },
    SttlmParams: { SctiesTxTp: { Cd: TRANSACTION_TYPES[confirmation.kind] } },
  };
  return { type: typeOf('confirmation', release), content: { SctiesSttlmTxConf: body } };
}
