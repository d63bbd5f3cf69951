import type { Decimal } from '../../domain/money';
import { readEachLine, type Lines } from '../back-office/lines';
import { bodyOf, codeAt, euroAt, idAt, signIn } from '../fields';
import type { Draft } from '../gateway/message';
import { writeEuro } from '../values';
import type { XmlElement } from '../xml/element';

/** A booking on the NCB's account in CLM. Its EndToEndId is the event's id, and its TxId the securities account. */
export interface EventCash {
  id: string;
  reference: string;
  externalAccount: string;
  amount: Decimal;
}

/** camt.054 */
export function writeEventCash({ id, reference, externalAccount, amount }: EventCash, now: string): Draft {
  const entry = {
    NtryRef: id,
    Amt: writeEuro(amount.abs()),
    CdtDbtInd: amount.lt(0) ? 'DBIT' : 'CRDT',
    Sts: { Cd: 'BOOK' },
    BkTxCd: { Prtry: { Cd: 'corporate-action' } },
    NtryDtls: { TxDtls: { Refs: { EndToEndId: reference, TxId: externalAccount } } },
  };
  const body = {
    GrpHdr: { MsgId: id, CreDtTm: now },
    Ntfctn: { Id: id, Acct: { Id: { Othr: { Id: 'NCB' } } }, Ntry: entry },
  };
  return { type: 'camt.054.001.08', content: { BkToCstmrDbtCdtNtfctn: body } };
}

const idOf = (entry: XmlElement): string => idAt(entry, 'NtryRef');

function readBooking(entry: XmlElement): EventCash[] {
  if (entry.find('Sts/Prtry') || codeAt(entry, 'Sts/Cd') !== 'BOOK') return [];
  return [
    {
      id: idOf(entry),
      reference: idAt(entry, 'NtryDtls/TxDtls/Refs/EndToEndId'),
      externalAccount: idAt(entry, 'NtryDtls/TxDtls/Refs/TxId'),
      amount: euroAt(entry, 'Amt').times(signIn(entry)),
    },
  ];
}

/** The entries that are booked. */
export function readCashEntries(document: XmlElement): Lines<EventCash> {
  const { lines, badLines } = readEachLine(bodyOf(document).all('Ntfctn/Ntry'), readBooking, idOf);
  return { lines: lines.flat(), badLines };
}

export const readEventCash = (document: XmlElement): EventCash[] => readCashEntries(document).lines;
