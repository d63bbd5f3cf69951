import type { Logger } from 'winston';
import { xmlValidator } from '../messages/xml/schema';
import { messageOf, UserError } from './user-error';

/** For the start of a command, so that a wrong setting stops it before any message does. */
export function checkXmlValidator(log?: Logger): void {
  try {
    const { name, reason } = xmlValidator();
    log?.info(`XML is validated by ${name}`, { reason });
  } catch (error) {
    throw new UserError(messageOf(error));
  }
}
