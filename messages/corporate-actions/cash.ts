import { required } from '../../domain/collections';
import type { Decimal } from '../../domain/money';
import { type Lines, readEachLine } from '../back-office/lines';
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

function readBooking(entry: XmlElement, idOf: (entry: XmlElement) => string): EventCash[] {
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
  const notifications = bodyOf(document).all('Ntfctn');
  // An entry without a reference goes by its place, which is the same when its notification comes again.
  const places = new Map(
    notifications.flatMap((notification) =>
      notification
        .all('Ntry')
        .map(
          (entry, index) =>
            [
              entry,
              () =>
                `${idAt(notification, 'Id')}/${notification.textAt('NtfctnPgntn/PgNb') ?? '1'}/${index + 1}`,
            ] as const,
        ),
    ),
  );
  const idOf = (entry: XmlElement): string => {
    const given = ['NtryRef', 'AcctSvcrRef'].find((name) => entry.find(name));
    return given ? idAt(entry, given) : required(places.get(entry), 'Its place')();
  };
  const { lines, badLines } = readEachLine([...places.keys()], (entry) => readBooking(entry, idOf), idOf);
  return { lines: lines.flat(), badLines };
}

export const readEventCash = (document: XmlElement): EventCash[] => readCashEntries(document).lines;
