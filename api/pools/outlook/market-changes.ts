import { CreditBook, loadCreditBook } from '../../../activities/credit/credit-book';
import { Ledger } from '../../../activities/ledger/ledger';
import { Transaction } from '../../../activities/ledger/transaction';
import { indexBy } from '../../../domain/collections';
import { irrevocableRate } from '../../../domain/currencies';
import type { IsoDate } from '../../../domain/dates';
import { Decimal, ZERO } from '../../../domain/money';
import type { Market } from '../../../domain/securities/valuation';
import { Pool } from '../../../entities';
import type { Findings, MarketChanges } from './scenario';
const shifted = (amount: Decimal, percent = ZERO): Decimal => amount.times(percent.plus(100)).div(100);

function shiftedRate(scenario: MarketChanges, currency: string, rate: Decimal, date: IsoDate): Decimal {
  if (irrevocableRate(currency, date)) return rate;
  const own = scenario.exchangeRates.find((each) => each.currency === currency);
  return shifted(rate, own?.shiftPercent ?? scenario.exchangeRateShiftPercent);
}

export function marketsOf(scenario: MarketChanges): (market: Market) => Market {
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
export async function checkNames(
  { db, time }: Transaction,
  marketOf: (isin: string) => Market | undefined,
  scenario: MarketChanges,
  findings: Findings,
): Promise<void> {
  for (const [index, { isin, creditQualityStep, haircutPercent }] of scenario.assets.entries()) {
    const asset = marketOf(isin)?.asset;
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

/** Credit in other currencies follows their rates. */
export async function shiftCredit(
  ledger: Ledger,
  scenario: MarketChanges,
  pools: Pool[],
): Promise<CreditBook> {
  const book = await loadCreditBook(ledger);
  for (const [currency, { rate }] of book.referenceRates)
    book.referenceRates.set(currency, { rate: shiftedRate(scenario, currency, rate, book.today) });
  for (const pool of pools) book.accrue(pool);
  return book;
}
