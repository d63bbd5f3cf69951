import { type CreditBook, loadCreditBook } from '../../../activities/credit/credit-book';
import { indexBy } from '../../../domain/collections';
import { roomForCredit } from '../../../domain/credit/payments';
import { irrevocableRate } from '../../../domain/currencies';
import type { IsoDate } from '../../../domain/dates';
import { type Decimal, formatEuro, withSeparators, ZERO } from '../../../domain/money';
import { CREDIT_RULES } from '../../../domain/rules';
import { checkInstruction } from '../../../domain/securities/checks';
import type { Market } from '../../../domain/securities/valuation';
import type { Draft } from './draft';
import { Holdings } from './holdings';
import type { Findings, Movement, Scenario } from './scenario';
import { changeClaims } from './what-if-claims';

const shifted = (amount: Decimal, percent = ZERO): Decimal => amount.times(percent.plus(100)).div(100);

function shiftedRate(scenario: Scenario, currency: string, rate: Decimal, date: IsoDate): Decimal {
  if (irrevocableRate(currency, date)) return rate;
  const own = scenario.exchangeRates.find((each) => each.currency === currency);
  return shifted(rate, own?.shiftPercent ?? scenario.exchangeRateShiftPercent);
}

function marketsOf(scenario: Scenario): (market: Market) => Market {
  const changes = indexBy(scenario.assets, ({ isin }) => isin);
  return ({ asset, price, exchangeRate, ...market }) => {
    const change = changes.get(asset.isin);
    const priceShift = change?.priceShiftPercent ?? scenario.priceShiftPercent;
    return {
      ...market,
      asset: {
        ...asset,
        eligible: change?.eligible ?? asset.eligible,
        creditQualityStep: change?.creditQualityStep ?? asset.creditQualityStep,
        haircutPercent: change?.haircutPercent ?? asset.haircutPercent,
        ownUseHaircutPercent: change?.haircutPercent ?? asset.ownUseHaircutPercent,
      },
      price: price && { ...price, cleanPrice: shifted(price.cleanPrice, priceShift) },
      exchangeRate: exchangeRate && shiftedRate(scenario, asset.currency, exchangeRate, market.date),
    };
  };
}

/** A name that matches nothing is refused, or a typing error would read as "no effect". */
async function checkNames(
  draft: Draft,
  holdings: Holdings,
  scenario: Scenario,
  findings: Findings,
): Promise<void> {
  const { db, time } = draft.ledger.tx;
  for (const [index, { isin, creditQualityStep, haircutPercent }] of scenario.assets.entries()) {
    const asset = holdings.market(isin)?.asset;
    if (!asset) findings.refusals.push({ field: `assets.${index}`, cause: `ISIN ${isin} is not known` });
    else if (creditQualityStep !== undefined && !haircutPercent && asset.haircutPercent)
      findings.notes.push(
        `The list gives ${isin} its haircut, so its credit quality step does not change it.`,
      );
  }
  const currencies = scenario.exchangeRates.map(({ currency }) => currency);
  const rates = await db.exchangeRates.latest(currencies, time.businessDate);
  for (const [index, currency] of currencies.entries()) {
    if (irrevocableRate(currency, time.businessDate) ?? !rates.some((rate) => rate.currency === currency))
      findings.refusals.push({
        field: `exchangeRates.${index}`,
        cause: `${currency} has no reference rate that could move`,
      });
    else if (rates.some((rate) => rate.currency === currency && rate.unquotedOn !== null))
      findings.notes.push(`${currency} is no longer quoted, so its shift moves credit only.`);
  }
}

const ANY_DELIVERY = {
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
  for (const [index, { kind, isin, quantity, account: given }] of movements.entries()) {
    const [held] = holdings.positions
      .filter((each) => each.isin === isin && each.account === (given ?? each.account))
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
export async function playScenario(draft: Draft, scenario: Scenario): Promise<Findings> {
  const { ledger, pool } = draft;
  const findings: Findings = { refusals: [], notes: [] };
  const named = [...scenario.assets, ...scenario.movements].map(({ isin }) => isin);
  const holdings = await Holdings.load(draft, named);
  await checkNames(draft, holdings, scenario, findings);

  holdings.bend = marketsOf(scenario);
  for (const position of holdings.positions) holdings.revalue(position);
  const book = await loadCreditBook(ledger);
  for (const [currency, { rate }] of book.referenceRates)
    book.referenceRates.set(currency, { rate: shiftedRate(scenario, currency, rate, book.today) });
  book.accrue(pool);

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
