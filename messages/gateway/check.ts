import { type Fault, FaultyMessage } from '../fault';
import { parseXml } from '../xml/parse';
import { openEnvelope } from './envelope';
import { validateMessage, validatePart } from './message';
import type { ValidationOptions } from './profiles';

function faultsOf(check: () => Fault[]): Fault[] {
  try {
    return check();
  } catch (error) {
    if (!(error instanceof FaultyMessage)) throw error;
    return error.faults;
  }
}

/** The faults that show without a system. A header or a document on its own is checked too. */
export function checkOffline(bytes: Buffer, options: ValidationOptions): Fault[] {
  return faultsOf(() => {
    const root = parseXml(bytes);
    if (root.name === 'Document' || root.name === 'AppHdr') return validatePart(root, options);
    const delivery = openEnvelope(root, options);
    return (delivery.kind === 'file' ? delivery.members : [delivery.parts]).flatMap((parts) =>
      faultsOf(() => {
        validateMessage(parts, options);
        return [];
      }),
    );
  });
}
