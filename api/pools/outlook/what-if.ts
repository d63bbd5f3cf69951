import type { CreditBook } from '../../../activities/credit/credit-book';
import { roomForCredit } from '../../../domain/credit/payments';
import { type Decimal, formatEuro, withSeparators } from '../../../domain/money';
import { CREDIT_RULES } from '../../../domain/rules';
import { checkInstruction } from '../../../domain/securities/checks';
import { politely } from '../../threads/politely';
import type { Draft } from './draft';
import { Holdings } from './holdings';
import { checkNames, marketsOf, shiftCredit } from './market-changes';
import type { Findings, Movement, Scenario } from './scenario';
import { changeClaims } from './what-if-claims';

export const ANY_DELIVERY = {
  reference: '',
  repeatsReference: false,
  freeOfPayment: true,
  onHold: false,
  afterCutOff: false,
  otherCsd: null,
  otherParty: null,
  otherPartyAlias: null,
  otherAccount: null,
};

/** Checked like an instruction of today, except for its route and the cut-off. It goes to or from the largest holding. */
async function moveSecurities(
  { ledger, pool }: Draft,
  holdings: Holdings,
  movements: Movement[],
  findings: Findings,
): Promise<void> {
  const { db, time } = ledger.tx;
  const { businessDate } = time;
  const { blockedAreas } = await db.parties.findOneByOrFail({ bic: pool.counterparty });
  const accounts = await db.accounts.find({
    where: { pool: pool.id, type: 'securities' },
    order: { active: 'DESC', id: 'ASC' },
  });
  for await (const [index, { kind, isin, quantity, account: given }] of politely(movements.entries())) {
    const [held] = holdings
      .of(isin)
      .filter((each) => each.account === (given ?? each.account))
      .sort((a, b) => b.available.comparedTo(a.available));
    const id = given ?? held?.account ?? accounts[0]?.id ?? null;
    const account = accounts.find((each) => each.id === id);
    const market = holdings.market(isin);
    const refusals = checkInstruction(
      {
        ...ANY_DELIVERY,
        kind,
        isin,
        quantity,
        account: id,
        settlementDate: businessDate,
        receivedOn: businessDate,
      },
      {
        businessDate,
        blockedAreas,
        account: account && { id: account.id, active: account.active, usage: pool.usage },
        targetAccount: undefined,
        asset: market?.asset,
        closeLink: market?.closeLink ?? 'none',
        hasRoute: true,
        available: held?.available,
      },
    );
    for (const { rule, detail } of refusals)
      findings.refusals.push({ field: `movements.${index}`, cause: detail, rule: rule.code });
    if (!account || refusals.length > 0) continue;
    const position = held ?? holdings.at({ account: account.id, isin, externalAccount: '' });
    holdings.move(position, kind === 'mobilisation' ? quantity : quantity.negated());
  }
}

function takeCredit({ pool }: Draft, book: CreditBook, amount: Decimal, findings: Findings): void {
  if (pool.usage !== 'monetary-policy') {
    const cause = `A ${pool.usage} pool admits no credit operations`;
    findings.refusals.push({ field: 'newCredit', cause, rule: CREDIT_RULES.monetaryPolicyPool.code });
  }
  const lack = amount.minus(roomForCredit(pool, pool.figures()));
  if (book.isBlocked(pool))
    findings.notes.push('The counterparty is blocked for credit, so it would not be paid.');
  else if (lack.gt(0))
    findings.notes.push(
      `The pool lacks room of ${withSeparators(formatEuro(lack))} for the credit, so it would not be paid.`,
    );
  pool.credit = pool.credit.plus(amount);
}

/** Makes the draft's pool what it would be once all has settled: first the market moves, then collateral, then credit. */
export async function playScenario(draft: Draft, scenario: Scenario, loaded?: Holdings): Promise<Findings> {
  const { ledger, pool } = draft;
  const findings: Findings = { refusals: [], notes: [] };
  const named = [...scenario.assets, ...scenario.movements].map(({ isin }) => isin);
  const holdings = loaded ?? (await Holdings.load(draft, named));
  await checkNames(ledger.tx, (isin) => holdings.market(isin), scenario, findings);

  holdings.bend = marketsOf(scenario);
  for await (const position of politely(holdings.positions)) holdings.revalue(position);
  const book = await shiftCredit(ledger, scenario, [pool]);

  await changeClaims(draft, scenario, findings);
  await moveSecurities(draft, holdings, scenario.movements, findings);
  const takesOut = [...scenario.movements, ...scenario.claims].some(({ kind }) => kind === 'demobilisation');
  if (takesOut && pool.figures().free.lt(0))
    findings.notes.push('The pool lacks the cover, so the demobilisations would not all settle.');
  if (scenario.newCredit?.gt(0)) takeCredit(draft, book, scenario.newCredit, findings);

  if (pool.feedsCreditLine) {
    const line = pool.figures().creditLine;
    Object.assign(pool, { suggestedLine: line, orderedLine: line, realLine: line });
  }
  return findings;
}
