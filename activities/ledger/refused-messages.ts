// A bank reads our admi.007 and acts on it. An infrastructure has done what it reports, whether or not we take its word.
import { ECMS_BIC } from '../../domain/access/parties';
import type { Actor } from '../../domain/access/scope';
import { MESSAGE_RULES } from '../../domain/rules';
import { describeFault, type Fault, FaultyMessage } from '../../messages/fault';
import { shorten } from '../../messages/xml/write';
import type { Transaction } from './transaction';

const REFUSED = 'message-refused';

export const isInfrastructure = ({ partyType }: Actor): boolean =>
  ['t2s', 'clm', 'csd', 'tpa'].includes(partyType);

/** What has been refused may hold anything. */
const printable = (text: string, most: number): string =>
  shorten(text, most).replace(/[\p{Cc}\p{Cs}]/gu, ' ');

const keyOf = ({ party }: Actor, reference: string): string => `${party}/${printable(reference, 35)}`;

export function reportRefusal(tx: Transaction, sender: Actor, reference: string, faults: Fault[]): void {
  const subject = printable(reference, 35);
  const text = `Message ${subject} of ${sender.party} has been refused, and has had no effect: ${printable(faults.map(describeFault).join('; '), 500)}`;
  tx.tasks.raise({
    counterparty: ECMS_BIC,
    kind: REFUSED,
    key: keyOf(sender, reference),
    subject,
    text,
    isNews: true,
  });
}

/** A bank's refused message is not stored. This is its only trace, for its readiness and for scenarios. */
export function recordRefusal(tx: Transaction, { party }: Actor, reference: string, faults: Fault[]): void {
  const details = { faults: faults.slice(0, 5).map((fault) => printable(describeFault(fault), 300)) };
  tx.record({ party, action: 'message.refused', subject: printable(reference, 35), details });
}

/** It has been sent again, and taken. */
export function forgetRefusal(tx: Transaction, sender: Actor, reference: string): void {
  tx.tasks.resolve(REFUSED, keyOf(sender, reference));
}

/** A refusal with a task of its own. Its transaction is rolled back, so the inbox runs `report` in the next. */
export class ReportedRefusal extends FaultyMessage {
  constructor(
    cause: string,
    readonly report: (tx: Transaction) => Promise<void>,
  ) {
    super({ rule: MESSAGE_RULES.knownSubject, cause });
  }
}
