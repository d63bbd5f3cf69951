import { IsNull } from 'typeorm';
import { indexBy } from '../../domain/collections';
import { withSeparators } from '../../domain/money';
import { ReconciliationBreak } from '../../entities';
import type { BadLine } from '../../messages/back-office/lines';
import { raiseOnly } from '../ledger/task-board';
import type { Transaction } from '../ledger/transaction';

const BREAK = 'reconciliation-break';
const MOST_CAUSES = 5;

type Kind = ReconciliationBreak['kind'];
export type Figures = Pick<
  ReconciliationBreak,
  'ncb' | 'account' | 'subject' | 'theirs' | 'ours' | 'internal'
>;

function describe(kind: Kind, { account, subject, ...amounts }: Figures): string {
  const [theirs = '', ours = '', internal = ''] = [amounts.theirs, amounts.ours, amounts.internal].map(
    (amount) => withSeparators(amount.toFixed()),
  );
  return kind === 'holding'
    ? `${subject} on ${account}: T2S has ${theirs}, the external account ${ours}, and the internal accounts ${internal}.`
    : `The credit line of ${account}: CLM has ${theirs}, and the ECMS ${ours}.`;
}

const sizeOf = ({ theirs, ours, internal }: Figures): string =>
  `${theirs.minus(ours).toFixed()} ${ours.minus(internal).toFixed()}`;

/** A break has one task. Once acknowledged, that comes back only if the size changes. */
export async function compare(tx: Transaction, kind: Kind, compared: Figures[]): Promise<void> {
  const keyOf = ({ account, subject }: Figures): string => `${kind}/${account}/${subject}`;
  const open = indexBy(await tx.db.breaks.findBy({ kind, resolvedOn: IsNull() }), keyOf);
  const today = tx.time.businessDate;
  for (const figures of compared) {
    const { ncb, subject, theirs, ours, internal } = figures;
    const key = keyOf(figures);
    const known = open.get(key);
    const isNews = !known || sizeOf(known) !== sizeOf(figures);
    if (known && isNews) await tx.db.breaks.update({ id: known.id }, { resolvedOn: today });
    if (theirs.eq(ours) && ours.eq(internal)) {
      if (!known) continue;
      tx.tasks.resolve(BREAK, key);
      tx.record({ party: ncb, action: 'break.resolved', subject, details: { ...figures } });
      continue;
    }
    const amount = kind === 'credit-line' ? theirs.minus(ours).abs() : null;
    tx.tasks.raise({
      counterparty: ncb,
      kind: BREAK,
      key,
      subject,
      text: describe(kind, figures),
      amount,
      isNews,
    });
    if (!isNews) continue;
    await tx.db.breaks.write([{ ...figures, kind, foundOn: today }]);
    tx.record({ party: ncb, action: 'break.found', subject, details: { ...figures } });
  }
}

/** The lines of a statement that could not be compared are one task, until a statement has none. */
export async function reportBadLines(
  tx: Transaction,
  { party, subject, statement }: Record<'party' | 'subject' | 'statement', string>,
  badLines: BadLine[],
): Promise<void> {
  const key = `lines/${subject}/`;
  const causes = badLines
    .slice(0, MOST_CAUSES)
    .map((line) => [line.subject ?? [], line.cause].flat().join(': '));
  const text = `${statement} counts without ${badLines.length} of its lines. ${causes.join('. ')}.`;
  await raiseOnly(tx, BREAK, badLines.length > 0 ? [{ counterparty: party, key, subject, text }] : [], key);
}
