// The banks and the assets of a run.
import { NCB_DE, NCB_FR } from '../../cli/demo/parties';
import { addDays, addMonths, type IsoDate } from '../../domain/dates';
import type { Client } from '../../scenarios/client';
import { asCsv, type Bank as Names } from '../../scenarios/stage';
import { lettersOf, upTo } from '../bench/chance';

export const FIRST_DAY = '2026-02-02';

/** Where a workload runs. Whatever is down, each of these gets through in the end. */
export interface Venue {
  user(token: string): Client;
  tokenOf(demoUser: string): string;
  simulate(name: string, changes: object): Promise<unknown>;
  /** Returns when all that can proceed has done so. */
  moveClock(to: string): Promise<unknown>;
}

export interface Bank extends Names {
  otherAccount: string;
  client: Client;
  /** Its NCB. */
  officer: Client;
  /** The last message that it has collected. */
  collected: number;
  /** What it has asked for, whatever has come of it. */
  instructions: { reference: string; direction: string; isin: string }[];
  claims: string[];
  elections: { of: string; event: string }[];
}

export const ISINS = upTo(8).map((index) => `XS00CHAOS00${index}`);

/** Every second one pays a coupon during the first days, and the last one matures on the third. */
function assetOf(isin: string, index: number): Record<string, string> {
  const due = addDays(FIRST_DAY, index === ISINS.length - 1 ? 2 : index + 1);
  return {
    ISIN_CODE: isin,
    HAIRCUT_CATEGORY: 'L1C',
    TYPE: 'AT01',
    DENOMINATION: 'EUR',
    ISSUANCE_DATE: addMonths(due, -36),
    MATURITY_DATE: index === ISINS.length - 1 ? due : addMonths(due, 12 * (index + 1)),
    ISSUER_CSD: ['CLDE01', 'CLFR01', 'CLBL01'][index % 3] ?? '',
    'COUPON_RATE (%)': index % 2 ? '3.25' : '0',
    COUPON_DEFINITION: index % 2 ? 'CD4' : 'CD1',
    ISSUER_NAME: `Issuer ${index}`,
    ISSUER_GROUP: 'IG3',
    HAIRCUT: String(2 + index),
  };
}

export const pricesOn = (date: IsoDate, price: () => number): string =>
  asCsv(ISINS.map((isin) => ({ isin, date, clean_price: price() })));

async function foundBank(venue: Venue, index: number): Promise<Bank> {
  const code = `C${lettersOf(index)}`;
  const [ncb, officerName] = index % 4 === 3 ? [NCB_FR, 'ncb-fr'] : [NCB_DE, 'ncb-de'];
  const bank = {
    bic: `${code}${ncb.slice(4, 6)}F0XXX`,
    ncb,
    riadCode: `${ncb.slice(4, 6)}-${code}`,
    pool: `${code}-01`,
    account: `${code}-SEC1`,
    otherAccount: `${code}-SEC2`,
  };
  const officer = venue.user(venue.tokenOf(officerName));
  const party = { bic: bank.bic, name: `Bank ${code}`, type: 'counterparty', ncb, riad_code: bank.riadCode };
  const accounts = [
    { pool: bank.pool, account: bank.account },
    { pool: bank.pool, account: `${code}-CC1`, account_type: 'credit-claims' },
    { pool: `${code}-02`, pool_usage: 'contingency', account: bank.otherAccount },
  ];
  await officer.call('POST', '/feeds/parties', asCsv(accounts.map((account) => ({ ...party, ...account }))));
  await officer.call('PUT', `/pools/${bank.pool}/triparty-agents`, { agents: ['TPAALUL0XXX'] });
  if (index % 3 === 0)
    await officer.call('PUT', `/parties/${bank.bic}/controls`, {
      demobilisationThreshold: '600000',
      holdsConcentrations: false,
    });
  const { token } = await officer.call<{ token: string }>('POST', '/users', {
    id: code.toLowerCase(),
    party: bank.bic,
    roles: ['counterparty-a2a'],
  });
  return {
    ...bank,
    client: venue.user(token),
    officer,
    collected: 0,
    instructions: [],
    claims: [],
    elections: [],
  };
}

export async function foundBanks(venue: Venue, count: number): Promise<Bank[]> {
  const operator = venue.user(venue.tokenOf('operator'));
  await operator.call('POST', '/feeds/eligible-assets?list=chaos', asCsv(ISINS.map(assetOf)));
  await operator.call(
    'POST',
    '/feeds/prices',
    pricesOn(FIRST_DAY, () => 100),
  );
  const banks: Bank[] = [];
  for (const index of upTo(count)) banks.push(await foundBank(venue, index));
  await operator.call('POST', '/collateral-data');
  await venue.moveClock(`${FIRST_DAY}T08:00`);
  return banks;
}
