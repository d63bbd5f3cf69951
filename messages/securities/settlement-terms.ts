import type { IsoDate } from '../../domain/dates';
import type { Decimal } from '../../domain/money';
import type { Direction, InstructionKind } from '../../domain/securities/instruction';
import type { XmlContent } from '../xml/write';

/** What moves where: the part that an instruction and its confirmation have in common. */
export interface SettlementTerms {
  kind: InstructionKind;
  isin: string;
  quantity: Decimal;
  account: string;
  settlementDate: IsoDate;
}

export const TRANSACTION_TYPES: Record<InstructionKind, string> = {
  mobilisation: 'COLI',
  demobilisation: 'COLO',
  transfer: 'OWNI',
};

/** The block that describes the other side of a delivery. */
export const otherSideOf = (direction: Direction): string =>
  direction === 'receive' ? 'DlvrgSttlmPties' : 'RcvgSttlmPties';

export const writeQuantity = (quantity: Decimal): XmlContent => ({ Qty: { FaceAmt: quantity.toFixed() } });
export const writeDate = (date: IsoDate): XmlContent => ({ Dt: { Dt: date } });
