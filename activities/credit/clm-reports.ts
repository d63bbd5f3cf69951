import { isIsoDate } from '../../domain/dates';
import { inEuros } from '../../domain/money';
import { MESSAGE_RULES } from '../../domain/rules';
import type { ForeignRepayment } from '../../messages/credit/foreign-repayment';
import { FaultyMessage } from '../../messages/fault';
import { hearReport, type Overdraft } from '../connectors/clm';
import { reconcileCreditLines } from '../custody/reconciliation';
import { changePools } from '../ledger/change-pools';
import { type Inbound, refuseUnknownSubject } from '../ledger/receiver';
import type { Transaction } from '../ledger/transaction';
import { receiveContingencyBalance } from './contingency';
import { withCreditBook } from './credit-book';
import { applyReportedRepayment, isDueInForeignCurrency } from './foreign-currency';
import { lendOvernight } from './marginal-lending';
import { OVERDRAWN_WHILE_BLOCKED } from './payments';

export function refuseBody({ actor }: Inbound): never {
  throw new FaultyMessage({
    rule: MESSAGE_RULES.permitted,
    cause: `User ${actor.user} may not send this body of camt.998`,
  });
}

/**
 * The bank owes the money already, so it is lent even without cover, during a margin call or a block. After an outage
 * CLM reports one overdraft for each day that it has stood, and it is lent once.
 */
async function receiveOverdraft(tx: Transaction, inbound: Inbound, overdraft: Overdraft): Promise<void> {
  const { counterparty, businessDate: date, amount: overdrawn } = overdraft;
  const { id } =
    (await tx.db.pools.findOneBy({ counterparty, feedsCreditLine: true })) ??
    refuseUnknownSubject(`${counterparty} has no pool that feeds a credit line`);
  if (!isIsoDate(date) || date > tx.time.businessDate)
    refuseUnknownSubject(`The business date ${date} has not begun`);

  const reference = `OVERDRAFT-${date}`;
  await changePools(tx, { key: `message/${inbound.inboxId}`, pools: [id] }, async (ledger) => {
    const amount = overdrawn.minus(await tx.db.payments.lentForOverdraftsSince(id, date));
    if (amount.lte(0) || (await tx.db.operations.existsBy({ counterparty, reference }))) return;
    const pool = ledger.pool(id);
    await withCreditBook(ledger, (book) =>
      lendOvernight(book, pool, { reference, type: 'automatic-marginal-lending', amount, date }),
    );
    if (!pool.isLineClosed) return;
    const text = `The counterparty is blocked for credit, and its overdraft of ${inEuros(amount)} has become marginal lending.`;
    tx.tasks.raise({
      counterparty,
      kind: OVERDRAWN_WHILE_BLOCKED,
      key: `${id}/${reference}`,
      subject: reference,
      pool: id,
      text,
      amount,
    });
  });
}

async function receiveForeignRepayment(
  tx: Transaction,
  { inboxId }: Inbound,
  report: ForeignRepayment,
): Promise<void> {
  const { counterparty, reference } = await tx.db.mergers.namesToday(
    report.counterparty,
    'operation',
    report.operation,
  );
  const { pool: id } =
    (await tx.db.operations.findOneBy({ counterparty, reference, type: 'foreign-currency' })) ??
    refuseUnknownSubject(`${counterparty} has no foreign-currency operation ${reference}`);
  await changePools(tx, { key: `message/${inboxId}`, pools: [id] }, (ledger) =>
    withCreditBook(ledger, (book) => {
      const pool = ledger.pool(id);
      const operation = book.operation(pool, reference);
      if (!operation) return;
      if (!isDueInForeignCurrency(book, operation)) refuseUnknownSubject(`Operation ${reference} is not due`);
      applyReportedRepayment(book, pool, operation, report);
    }),
  );
}

export function receiveReportOfClm(tx: Transaction, inbound: Inbound): Promise<void> {
  const report = hearReport(inbound) ?? refuseBody(inbound);
  if (report.kind === 'credit-lines') return reconcileCreditLines(tx, report.statement);
  if (report.kind === 'contingency-balance') return receiveContingencyBalance(tx, inbound, report.balance);
  return report.kind === 'foreign-repayment'
    ? receiveForeignRepayment(tx, inbound, report.repayment)
    : receiveOverdraft(tx, inbound, report.overdraft);
}
