import { inspect, types } from 'node:util';
import { config, createLogger, format, transports, type Logform, type Logger } from 'winston';
import { UserError } from './user-error';

const MOST_CAUSES = 8;

/** A workflow's errors come from another realm. */
const isError = (value: unknown): value is Error => value instanceof Error || types.isNativeError(value);

/** With its causes, where Temporal, fetch and the network put the real reason. */
export function describeError(error: unknown, depth = 0): string {
  if (!isError(error)) return typeof error === 'string' ? error : inspect(error);
  const { stack = '', message, cause, errors } = error as Error & { errors?: unknown };
  const causes = [cause, ...(Array.isArray(errors) ? (errors as unknown[]) : [])].filter(
    (each) => each !== undefined,
  );
  const told =
    depth < MOST_CAUSES ? causes.slice(0, MOST_CAUSES).map((each) => describeError(each, depth + 1)) : [];
  return [stack.includes(message) && stack ? stack : `${message}\n${stack}`, ...told].join('\nCaused by: ');
}

const errorsAsText = format((entry) => {
  for (const [name, value] of Object.entries(entry)) if (isError(value)) entry[name] = describeError(value);
  return entry;
});

const LINE = Symbol.for('message');

/** Nothing of ours logs a secret, but a library's error or a sender's text may hold one. */
const withoutSecrets = format((entry) => {
  entry[LINE] = String(entry[LINE]).replace(
    /\becms_[\w-]{30,}|(?<=:\/\/[^\s:/@"]{0,100}:)[^\s"@]+(?=@)|(?<=Bearer )[\w.~+/=-]{16,}/g,
    '[secret]',
  );
  return entry;
});

const QUIET_FOR_MS = 30_000;

/** An outage makes every retry say the same thing, and the terminal needs to hear it once. */
function withoutRepeats(): Logform.Format {
  const lastSaid = new Map<unknown, number>();
  return format((entry) => {
    if (Date.now() - (lastSaid.get(entry.message) ?? 0) < QUIET_FOR_MS) return false;
    lastSaid.set(entry.message, Date.now());
    return entry;
  })();
}

/** One JSON object a line. With a file, everything goes there, and only warnings and errors to the terminal. */
export function createLog(file?: string): Logger {
  const level = process.env.ECMS_LOG_LEVEL ?? 'info';
  if (!(level in config.npm.levels))
    throw new UserError(`ECMS_LOG_LEVEL is ${level}. Use error, warn, info or debug.`);
  const brief = format.printf((entry) => `${entry.level}: ${String(entry.message)} (details: ${file ?? ''})`);
  return createLogger({
    level,
    format: format.combine(errorsAsText(), format.timestamp(), format.json(), withoutSecrets()),
    transports:
      file === undefined
        ? [new transports.Console()]
        : [
            new transports.File({ filename: file, maxsize: 50 * 1024 * 1024, maxFiles: 3, tailable: true }),
            new transports.Console({
              level: 'warn',
              stderrLevels: ['warn', 'error'],
              format: format.combine(withoutRepeats(), brief),
            }),
          ],
  });
}

/** For a system whose folder goes with it: only warnings and errors, whole, and on standard error. */
export function createQuietLog(): Logger {
  return createLogger({
    level: 'warn',
    format: format.combine(withoutRepeats(), errorsAsText(), format.json(), withoutSecrets()),
    transports: [new transports.Console({ stderrLevels: ['warn', 'error'] })],
  });
}
