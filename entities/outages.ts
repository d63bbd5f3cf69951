export const READ_ONLY = '25006';

/** False on a standby, and on a primary that has been fenced off. */
export const TAKES_WRITES = "current_setting('transaction_read_only') = 'off'";

const NETWORK = /^E(CONN(REFUSED|RESET|ABORTED)|PIPE|TIMEDOUT|NOTFOUND|AI_AGAIN|(HOST|NET)(UNREACH|DOWN))$/;

/** A broken connection; a standby; a session ended as idle; no disk or no connections left; stopping or starting. */
const SERVER = new RegExp(`^(08...|${READ_ONLY}|25P03|53100|53300|57P0.)$`);

/** These come without a code, or with one that also has other causes. */
const IN_WORDS =
  /Connection terminated|is not queryable|already released|timeout exceeded when trying to connect|timeout expired|during recovery|recovery is in progress|conflict with recovery/;

/** A deadlock or another lost race; a lock not had in time; a statement cancelled or out of time. */
const BUSY = /^(40...|55P03|57014)$/;

function detailsOf(error: unknown): { code: string; message: string } {
  const { code = '', message = '' } = (error ?? {}) as { code?: string; message?: string };
  return { code, message };
}

/** No connection, a broken one, or a server that is stopping, starting, full or no longer the primary. */
export function isDatabaseDown(error: unknown): boolean {
  const { code, message } = detailsOf(error);
  return NETWORK.test(code) || SERVER.test(code) || IN_WORDS.test(message);
}

/** Trying again may help: an outage, a deadlock, or a wait that has reached its bound. */
export const isTransient = (error: unknown): boolean =>
  isDatabaseDown(error) || BUSY.test(detailsOf(error).code);
