import { describeFault } from '../../messages/fault';
import { checkOffline } from '../../messages/gateway/check';
import type { ValidationOptions } from '../../messages/gateway/profiles';
import { validationOptions } from '../settings';
import { readUserFile, UserError } from '../user-error';
import { checkXmlValidator } from '../xml-validator';

function problemsIn(file: string, options: ValidationOptions): string[] {
  try {
    return checkOffline(readUserFile(file), options).map((fault) => `${file}: ${describeFault(fault)}`);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return [error.message];
  }
}

export function validate(files: string[]): number {
  const options = validationOptions();
  checkXmlValidator();
  let exitCode = 0;
  for (const file of files) {
    const problems = problemsIn(file, options);
    console.log(problems.length === 0 ? `${file}: valid` : problems.join('\n'));
    if (problems.length > 0) exitCode = 1;
  }
  return exitCode;
}
