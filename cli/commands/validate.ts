import { describeFault, FaultyMessage, type Fault } from '../../messages/fault';
import { openEnvelope } from '../../messages/gateway/envelope';
import { validateMessage, validatePart } from '../../messages/gateway/message';
import type { ValidationOptions } from '../../messages/gateway/profiles';
import { parseXml } from '../../messages/xml/parse';
import { validationOptions } from '../settings';
import { readUserFile, UserError } from '../user-error';

function faultsOf(check: () => Fault[]): Fault[] {
  try {
    return check();
  } catch (error) {
    if (!(error instanceof FaultyMessage)) throw error;
    return error.faults;
  }
}

/** A header or a document on its own is checked too, though the gateway takes them only together. */
function checkFile(bytes: Buffer, options: ValidationOptions): Fault[] {
  const root = parseXml(bytes);
  if (root.name === 'Document' || root.name === 'AppHdr') return validatePart(root, options);
  const delivery = openEnvelope(root, options);
  return (delivery.kind === 'file' ? delivery.members : [delivery.parts]).flatMap((parts) =>
    faultsOf(() => {
      validateMessage(parts, options);
      return [];
    }),
  );
}

function problemsIn(file: string, options: ValidationOptions): string[] {
  try {
    return faultsOf(() => checkFile(readUserFile(file), options)).map(
      (fault) => `${file}: ${describeFault(fault)}`,
    );
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return [error.message];
  }
}

export function validate(files: string[]): number {
  const options = validationOptions();
  let exitCode = 0;
  for (const file of files) {
    const problems = problemsIn(file, options);
    console.log(problems.length === 0 ? `${file}: valid` : problems.join('\n'));
    if (problems.length > 0) exitCode = 1;
  }
  return exitCode;
}
