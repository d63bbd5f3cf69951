import { inEuros } from '../../domain/money';
import type { Process } from '../../domain/processes';
import type { Debt, Operation, Pool } from '../../entities';
import { processOfLoan } from '../../entities/credit/contingency';

// The workflows of credit that are not a request's. A subject begins with its kind where the rest names something else too.

/** What follows the kind. */
export const keyIn = (subject: string): string => subject.slice(subject.indexOf('/') + 1);

export const processOfOperation = (
  ncb: string,
  { reference, type, settlementDate, maturityDate }: Operation,
): Process => ({
  type: 'mpoSettlement',
  key: [ncb, reference],
  subject: `operation/${ncb}/${reference}`,
  reference,
  about: `Operation ${reference} (${type}) of ${ncb}, from ${settlementDate} to ${maturityDate}`,
  facts: { ncb, type, settlementDate, maturityDate },
});

export const processOfMarginCall = ({ id, counterparty }: Pool): Process => ({
  type: 'marginCall',
  key: [counterparty, id],
  subject: `margin-call/${id}`,
  counterparty,
  reference: id,
  about: `Margin call on pool ${id} of ${counterparty}`,
});

/** A contingency loan has had a workflow since it was asked for. */
export function processOfDebt({
  id,
  counterparty,
  pool,
  kind,
  reference,
  amount,
  workflowKey,
}: Debt): Process {
  const [first = counterparty] = workflowKey ?? [];
  if (kind === 'contingency') return processOfLoan([first, reference]);
  return {
    type: 'unpaidDebt',
    key: [first, id],
    subject: id,
    counterparty,
    reference,
    about: `${counterparty} ${amount.gt(0) ? 'owes' : 'is owed'} ${inEuros(amount.abs())} euro for ${reference} (${kind})`,
    facts: { pool },
  };
}

export const processOfDefault = ({ id, counterparty }: Pool): Process => ({
  type: 'counterpartyDefault',
  key: [counterparty, id],
  subject: `default/${id}`,
  counterparty,
  reference: id,
  about: `Realisation of pool ${id} after the default of ${counterparty}`,
});
