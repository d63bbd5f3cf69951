import { createHash } from 'node:crypto';
import type { Process } from '../domain/processes';

/** What Temporal can store in PostgreSQL or MySQL. Escaping makes up to twelve characters of one. */
const LONGEST_ID = 255;

/** Each part is escaped, so no reference can pose as another. */
export const fullIdOf = ({ type, key }: Process): string => [type, ...key].map(encodeURIComponent).join('/');

/** Like `mobilisation/NOVADEF0XXX/TX-0001`. One that is too long ends in `#` and a hash, which no other can. */
export function workflowIdOf(process: Process): string {
  const id = fullIdOf(process);
  if (id.length <= LONGEST_ID) return id;
  const ending = `#${createHash('sha256').update(id).digest('hex')}`;
  return id.slice(0, LONGEST_ID - ending.length).replace(/%.?$/, '') + ending;
}

/** Their keys begin with the counterparty. */
const OF_ONE_BANK: string[] = [
  'mobilisation',
  'demobilisation',
  'transfer',
  'marginalLending',
  'earlyRepayment',
  'contingencyLending',
  'uncoveredPayment',
  'marginCall',
  'unpaidDebt',
  'counterpartyDefault',
  'claimFile',
] satisfies Process['type'][];

/** The counterparty of a workflow, where its id names one. */
export function bankOf(workflowId: string): string | undefined {
  const [type = '', bank] = workflowId.split('/');
  return OF_ONE_BANK.includes(type) ? bank : undefined;
}
