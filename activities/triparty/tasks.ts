import { type Decimal, formatEuro, withSeparators } from '../../domain/money';
import type { TripartyDeal } from '../../entities';
import type { Ledger } from '../ledger/ledger';
import type { StandingTask } from '../ledger/task-board';

export const BREAK = 'reconciliation-break';

/** What can be wrong with a deal, and the kind of its task. */
const FINDINGS = {
  overvalued: BREAK,
  unapproved: BREAK,
  unannounced: BREAK,
  capped: BREAK,
  missing: BREAK,
  held: 'triparty-increase-held',
} as const;
type Finding = keyof typeof FINDINGS;

export const euro = (amount: Decimal): string => withSeparators(formatEuro(amount));

const keyOf = ({ agent, reference }: TripartyDeal, finding: Finding): string =>
  `triparty/${finding}/${agent}/${reference}`;

export function raiseFinding(
  ledger: Ledger,
  deal: TripartyDeal,
  finding: Finding,
  task: Pick<StandingTask, 'text' | 'isNews'> & { amount: Decimal },
): void {
  const { agent, reference, pool } = deal;
  ledger.tx.tasks.raise({
    ...task,
    counterparty: ledger.pool(pool).counterparty,
    kind: FINDINGS[finding],
    key: keyOf(deal, finding),
    subject: pool,
    pool,
    text: `Triparty transaction ${reference} of ${agent}: ${task.text}.`,
  });
}

export function resolveFinding({ tx }: Ledger, deal: TripartyDeal, finding: Finding): void {
  tx.tasks.resolve(FINDINGS[finding], keyOf(deal, finding));
}

/** Brings the tasks that follow from a deal's own figures up to date. */
export function followDeal(ledger: Ledger, deal: TripartyDeal): void {
  const { exposure, admitted, overstated, unapproved, isRealised } = deal;
  const follow = (finding: Finding, amount: Decimal, text: string): void => {
    if (amount.gt(0)) raiseFinding(ledger, deal, finding, { amount, text });
    else resolveFinding(ledger, deal, finding);
  };
  follow(
    'overvalued',
    overstated,
    `the agent values its securities ${euro(overstated)} higher than the ECMS`,
  );
  follow(
    'unapproved',
    unapproved,
    `the agent reports ${euro(exposure)}, and has released ${euro(unapproved)} without approval`,
  );
  const why = isRealised
    ? 'because the NCB has realised the transaction'
    : 'while the counterparty is blocked, or without an agreement';
  follow('held', exposure.minus(admitted), `its increase to ${euro(exposure)} does not count ${why}`);
  if (deal.ceiling === null) resolveFinding(ledger, deal, 'capped');
  if (exposure.isZero()) resolveFinding(ledger, deal, 'missing');
}
