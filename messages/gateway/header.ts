import { toBic11 } from '../../domain/access/parties';
import { MESSAGE_RULES } from '../../domain/rules';
import { FaultyMessage } from '../fault';
import type { XmlElement } from '../xml/element';
import type { XmlContent } from '../xml/write';
import { namespaceOf } from './profiles';

export interface Header {
  from: string;
  to: string;
  /** The NCB on whose books the message's subject is. */
  ncb: string | null;
  id: string;
  type: string;
  /** An ISO 8601 date and time. */
  createdAt: string;
  /** The service that it goes to, and the user there. */
  member?: { service: 'T2S' | 'ECMS'; user: string } | undefined;
  /** Like `head.001.001.02`. We write the first by default. */
  version?: string | undefined;
  /** That of the message which it answers. */
  related?: Header | undefined;
}

function bicOf(header: XmlElement, side: 'Fr' | 'To'): string {
  const party = header.get(side);
  const bic = party.textAt('FIId/FinInstnId/BICFI') ?? party.textAt('OrgId/Id/OrgId/AnyBIC');
  if (bic !== undefined) return toBic11(bic);
  const [rule, role] =
    side === 'Fr' ? [MESSAGE_RULES.sender, 'sender'] : [MESSAGE_RULES.receiver, 'receiver'];
  const path = `/AppHdr/${side}/FIId/FinInstnId/BICFI`;
  throw new FaultyMessage({ rule, cause: `The ${role}'s BIC is missing`, line: party.line, path });
}

export function readHeader(header: XmlElement): Header {
  const ncb = header.textAt('Fr/FIId/FinInstnId/Othr/Id');
  return {
    from: bicOf(header, 'Fr'),
    to: bicOf(header, 'To'),
    ncb: ncb === undefined ? null : toBic11(ncb),
    id: header.get('BizMsgIdr').text,
    type: header.get('MsgDefIdr').text,
    createdAt: header.get('CreDt').text.trim(),
  };
}

function fieldsOf(header: Header): XmlContent {
  const party = (bic: string, member?: Header['member']): XmlContent => ({
    FIId: {
      FinInstnId: {
        BICFI: bic,
        ClrSysMmbId: member && { ClrSysId: { Prtry: member.service }, MmbId: member.user },
        Othr: header.ncb === null ? null : { Id: header.ncb },
      },
    },
  });
  return {
    Fr: party(header.from, header.member),
    To: party(header.to),
    BizMsgIdr: header.id,
    MsgDefIdr: header.type,
    CreDt: header.createdAt,
    Rltd: header.related && fieldsOf(header.related),
  };
}

export const writeHeader = (header: Header): XmlContent => ({
  '@xmlns': namespaceOf(header.version ?? 'head.001.001.01'),
  ...fieldsOf(header),
});
