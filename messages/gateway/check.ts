import { ECMS_BIC } from '../../domain/access/parties';
import { MESSAGE_RULES } from '../../domain/rules';
import { type Fault, FaultyMessage } from '../fault';
import { guidelineOf } from '../guidelines';
import type { XmlElement } from '../xml/element';
import { parseXml } from '../xml/parse';
import { type MessageParts, openEnvelope } from './envelope';
import { findingsOf, validateMessage, validatePart, warningsAmong } from './message';
import { knownTypeOf, type ValidationOptions } from './profiles';
import { unwrapped } from './registered-wrapper';

export interface Judgement {
  faults: Fault[];
  warnings: Fault[];
}

function judged(check: () => Fault[]): Judgement {
  try {
    return { faults: [], warnings: check() };
  } catch (error) {
    if (!(error instanceof FaultyMessage)) throw error;
    return { faults: error.faults, warnings: [] };
  }
}

function checkPart(part: XmlElement, options: ValidationOptions): Fault[] {
  const faults = validatePart(part, options);
  if (faults.length > 0) throw new FaultyMessage(...faults);
  const warnings = warningsAmong(findingsOf(part), options);
  if (part.name === 'Document') guidelineOf(knownTypeOf(part))?.read?.(part);
  return warnings;
}

function checkMessage(parts: MessageParts, options: ValidationOptions): Fault[] {
  const {
    header: { from, to },
    warnings,
  } = validateMessage(parts, options);
  if (from === ECMS_BIC || to === ECMS_BIC) return warnings;
  throw new FaultyMessage({
    rule: MESSAGE_RULES.receiver,
    cause: `The receiver is ${to}, not ${ECMS_BIC}`,
    path: '/AppHdr/To',
  });
}

/** As the gateway would, without what needs its users and books. A header or a document on its own is judged too. */
export function judgeOffline(bytes: Buffer, options: ValidationOptions): Judgement {
  const members: Judgement[] = [];
  const whole = judged(() => {
    const root = parseXml(bytes);
    if (root.name === 'Document' || root.name === 'AppHdr') return checkPart(unwrapped(root), options);
    const delivery = openEnvelope(root, options);
    for (const parts of delivery.kind === 'file' ? delivery.members : [delivery.parts])
      members.push(judged(() => checkMessage(parts, options)));
    return [];
  });
  const all = [whole, ...members];
  return { faults: all.flatMap(({ faults }) => faults), warnings: all.flatMap(({ warnings }) => warnings) };
}

export const checkOffline = (bytes: Buffer, options: ValidationOptions): Fault[] =>
  judgeOffline(bytes, options).faults;
