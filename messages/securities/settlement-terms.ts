import type { IsoDate } from '../../domain/dates';
import type { Decimal } from '../../domain/money';
import type { Direction, InstructionKind, MatchingFields } from '../../domain/securities/instruction';
import { writeParty } from '../values';
import type { XmlElement } from '../xml/element';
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

export interface OtherSide {
  otherCsd: string;
  otherParty: string;
  otherAccount: string | null;
  matching?: MatchingFields | null | undefined;
}

export function writeOtherSide({ otherCsd, otherParty, otherAccount, matching }: OtherSide): XmlContent {
  const party = (bic: string, account?: string | null): XmlContent => ({
    ...writeParty(bic),
    SfkpgAcct: account ? { Id: account } : null,
  });
  return {
    Dpstry: writeParty(otherCsd),
    Pty1: party(otherParty, otherAccount),
    Pty2: matching?.client === undefined ? null : party(matching.client, matching.clientAccount),
  };
}

/** One that would not fit into our own messages counts as not given. */
export const readT2sReference = (ids: XmlElement | undefined): string | undefined =>
  /^.{1,35}$/u.exec(ids?.textAt('MktInfrstrctrTxId') ?? '')?.[0];
