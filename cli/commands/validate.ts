import { describeFault } from '../../messages/fault';
import { judgeOffline } from '../../messages/gateway/check';
import type { ValidationOptions } from '../../messages/gateway/profiles';
import { validationOptions } from '../settings';
import { readUserFile, UserError } from '../user-error';
import { checkXmlValidator } from '../xml-validator';

function linesOn(file: string, options: ValidationOptions): Record<'problems' | 'warnings', string[]> {
  try {
    const { faults, warnings } = judgeOffline(readUserFile(file), options);
    return {
      problems: faults.map((fault) => `${file}: ${describeFault(fault)}`),
      warnings: warnings.map((warning) => `${file}: warning: ${describeFault(warning)}`),
    };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { problems: [error.message], warnings: [] };
  }
}

export function validate(files: string[], { strict }: { strict?: true } = {}): number {
  const options = { ...validationOptions(), isStrict: strict };
  checkXmlValidator();
  let exitCode = 0;
  for (const file of files) {
    const { problems, warnings } = linesOn(file, options);
    for (const warning of warnings) console.error(warning);
    console.log(problems.length === 0 ? `${file}: valid` : problems.join('\n'));
    if (problems.length > 0) exitCode = 1;
  }
  return exitCode;
}
