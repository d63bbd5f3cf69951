import type { Reason } from '../../domain/rules';
import type { XmlElement } from '../xml/element';
import { shorten, type XmlContent } from '../xml/write';

/** One status element of sese.024 or sese.027, with the reason codes that both releases allow under it. */
export interface StatusElement {
  name: string;
  codes: string;
}

export interface Status<Name extends string> {
  status: Name;
  reasons: Reason[];
}

function readReasons(status: XmlElement): Reason[] {
  return status.all('Rsn').flatMap((reason) => {
    const code = reason.textAt('Cd/Cd') ?? reason.textAt('Cd/Prtry/Id');
    const text = reason.textAt('AddtlRsnInf');
    return code === undefined ? [] : [{ code, ...(text !== undefined && { text }) }];
  });
}

/** A relayed code that ISO does not allow in this place becomes OTHR, and survives in the text. */
function writeReason({ code, text }: Reason, allowed: string): XmlContent {
  const isAllowed = allowed.split(/\s+/).includes(code);
  const words = isAllowed ? text : `${code} ${text ?? ''}`.trim();
  return { Cd: { Cd: isAllowed ? code : 'OTHR' }, AddtlRsnInf: words ? shorten(words, 210) : null };
}

/** Reads a choice of statuses. One that the table lacks, such as a proprietary one, is no status to us. */
export function readStatus<Name extends string>(
  choice: XmlElement | undefined,
  table: Record<Name, StatusElement>,
): Status<Name> | undefined {
  for (const status of Object.keys(table) as Name[]) {
    const element = choice?.find(table[status].name);
    if (element) return { status, reasons: readReasons(element) };
  }
  return undefined;
}

export function writeStatus<Name extends string>(
  given: Status<Name> | undefined,
  table: Record<Name, StatusElement>,
): XmlContent | undefined {
  if (!given) return undefined;
  const { name, codes } = table[given.status];
  if (codes === '') return { [name]: {} };
  if (given.reasons.length === 0) return { [name]: { NoSpcfdRsn: 'NORE' } };
  return { [name]: { Rsn: given.reasons.map((reason) => writeReason(reason, codes)) } };
}
