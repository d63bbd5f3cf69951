import { config, createLogger, format, transports, type Logger } from 'winston';
import { UserError } from './user-error';

const errorsAsText = format((entry) => {
  if (entry.error instanceof Error) entry.error = entry.error.stack ?? entry.error.message;
  return entry;
});

/** One JSON object a line. With a file, everything goes there, and only warnings and errors to the terminal. */
export function createLog(file?: string): Logger {
  const level = process.env.ECMS_LOG_LEVEL ?? 'info';
  if (!(level in config.npm.levels))
    throw new UserError(`ECMS_LOG_LEVEL is ${level}. Use error, warn, info or debug.`);
  const brief = format.printf((entry) => `${entry.level}: ${String(entry.message)} (details: ${file ?? ''})`);
  return createLogger({
    level,
    format: format.combine(errorsAsText(), format.timestamp(), format.json()),
    transports:
      file === undefined
        ? [new transports.Console()]
        : [
            new transports.File({ filename: file, maxsize: 50 * 1024 * 1024, maxFiles: 3, tailable: true }),
            new transports.Console({ level: 'warn', stderrLevels: ['warn', 'error'], format: brief }),
          ],
  });
}
