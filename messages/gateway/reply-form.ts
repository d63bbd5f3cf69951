import { ECMS_BIC, T2S_BIC } from '../../domain/access/parties';
import type { BusinessTime } from '../../domain/day/business-time';
import { parseXml } from '../xml/parse';
import { outermost } from './envelope';
import { type Header, readHeader } from './header';
import { type Draft, writeMessage } from './message';
import { familyOf, knownTypeOf } from './profiles';
import { REGISTERED_NAMESPACE, wrapped } from './registered-wrapper';
import { inWholeSeconds } from './t2s-limits';

/** What a reply takes over from its request. */
export interface RequestForm {
  header: Header;
  isWrapped: boolean;
}

export function formOf(raw: Buffer): RequestForm | undefined {
  const [header, document] = outermost(parseXml(raw), ['AppHdr', 'Document']);
  if (!header || !document) return undefined;
  return {
    header: { ...readHeader(header), version: knownTypeOf(header) },
    isWrapped: document.namespace === REGISTERED_NAMESPACE,
  };
}

export interface Recipient {
  isStrict: boolean;
  request?: RequestForm | undefined;
}

/** T2S gets what a strict party does. */
export function writeFor(
  { isStrict, request }: Recipient,
  header: Omit<Header, 'type'>,
  draft: Draft,
  time: BusinessTime,
): string {
  const { type, content, strictly } = draft;
  const isToT2s = header.to === T2S_BIC;
  const keepsLimits = isStrict || isToT2s;
  const own = keepsLimits && strictly ? strictly(time) : content;
  const ownHeader = keepsLimits
    ? {
        ...header,
        member: isToT2s ? ({ service: 'T2S', user: 'ECMS' } as const) : undefined,
        ncb: header.ncb ?? ECMS_BIC,
        createdAt: inWholeSeconds(header.createdAt),
        version: request?.header.version,
        related: request?.header,
      }
    : header;
  return writeMessage(ownHeader, {
    type,
    content: request?.isWrapped && familyOf(type) === 'camt.998' ? wrapped(own) : own,
  });
}
