import type { ClockView } from '../../api/day/sandbox-clock';
import { groupBy, required } from '../../domain/collections';
import { addDays, type IsoDate } from '../../domain/dates';
import { businessDayOnOrAfter } from '../../domain/day/calendar';
import { ApiClient } from '../api-client';
import { drawFor } from './chance';
import { type DemoAsset, isTroubled, LARGE_ASSETS, tableOf } from './large-assets';
import { NCB_DE, NCB_FR, USERS } from './parties';
import type { Tokens } from './world';

interface Bank {
  name: string;
  code: string;
  country: 'DE' | 'FR';
  positions: number;
  /** How much of its collateral it has borrowed against, roughly. */
  drawn: number;
}

/** Delta has a margin call, Golf an MRO that it cannot cover, and a fall in prices finds several others out. */
const BANKS: Bank[] = [
  { name: 'Delta Bank', code: 'DELT', country: 'DE', positions: 155, drawn: 0.99 },
  { name: 'Echo Sparkasse', code: 'ECHO', country: 'DE', positions: 60, drawn: 0.95 },
  { name: 'Foxtrot Landesbank', code: 'FOXT', country: 'DE', positions: 210, drawn: 0.55 },
  { name: 'Golf Privatbank', code: 'GOLF', country: 'DE', positions: 25, drawn: 1.15 },
  { name: 'Hotel Hypothekenbank', code: 'HOTL', country: 'DE', positions: 90, drawn: 0.93 },
  { name: 'Banque Indigo', code: 'INDI', country: 'FR', positions: 120, drawn: 0.4 },
  { name: 'Crédit Jasmin', code: 'JASM', country: 'FR', positions: 70, drawn: 0.96 },
  { name: 'Caisse Kermès', code: 'KERM', country: 'FR', positions: 40, drawn: 0.7 },
];
const DELTA = required(BANKS[0], 'Delta');

const WEEKS_OF_MROS = 12;
const SHARE_OF_MROS = 0.3;

const bicOf = ({ code, country }: Bank): string => `${code}${country === 'DE' ? 'DEF' : 'FRP'}0XXX`;
const idOf = ({ code, country }: Bank, what: string): string => `${country}-${code}-${what}`;

export const LARGE_USERS: typeof USERS = {
  'delta-user': { party: bicOf(DELTA), role: 'collateral-manager' },
  'delta-a2a': { party: bicOf(DELTA), role: 'counterparty-a2a' },
};
export const LARGE_PEOPLE = [{ id: 'delta-user', description: 'Delta Bank, two eyes' }];

export const LARGE_PARTIES_CSV = tableOf('bic,name,type,ncb,riad_code,pool,account', BANKS, (bank) => [
  ...[bicOf(bank), bank.name, 'counterparty', bank.country === 'DE' ? NCB_DE : NCB_FR],
  ...[`${bank.country}9${bank.code}`, idOf(bank, '01'), idOf(bank, 'SEC1')],
]);

function holdingsOf(bank: Bank): { asset: DemoAsset; nominal: number }[] {
  const isOnlyDeltas = (asset: DemoAsset): boolean => isTroubled(asset) || asset.price === null;
  const rankOf = (asset: DemoAsset): number =>
    isOnlyDeltas(asset) ? -1 : drawFor('held', bank.code, asset.isin);
  return LARGE_ASSETS.filter((asset) => bank === DELTA || !isOnlyDeltas(asset))
    .sort((a, b) => rankOf(a) - rankOf(b))
    .slice(0, bank.positions)
    .map((asset) => {
      const mostMillions = isTroubled(asset) ? 40 : asset.codes.includes('L1D') ? 3 : 16;
      return {
        asset,
        nominal: Math.ceil(drawFor('nominal', bank.code, asset.isin) * mostMillions * 2) * 500_000,
      };
    });
}

function allotmentsOf(bank: Bank, date: IsoDate): unknown[][] {
  const value = holdingsOf(bank).reduce(
    (all, { asset, nominal }) => all + (nominal * (asset.price ?? 0) * (100 - asset.haircut)) / 1e4,
    0,
  );
  const part = (share: number): number => Math.floor((value * bank.drawn * share) / 1e6) * 1e6;
  const inDays = (days: number): IsoDate => businessDayOnOrAfter(addDays(date, days));
  // Golf asks for too much only once.
  const mros = Array.from({ length: bank.drawn > 1 ? 1 : WEEKS_OF_MROS }, (_, week) => [
    `DEMO-MRO-W${week + 1}`,
    'MRO',
    part(SHARE_OF_MROS),
    inDays(week * 7),
    inDays(week * 7 + 7),
  ]);
  return [['DEMO-LTRO', 'LTRO', part(1 - SHARE_OF_MROS), date, inDays(91)], ...mros].map((row) => [
    bicOf(bank),
    '',
    ...row,
  ]);
}

/** What Delta has outside its pool, and what pledging costs it. Bonds that the repo market likes cost the most. */
export function deltasInventory(): string {
  const listed = LARGE_ASSETS.filter((asset) => !isTroubled(asset) && drawFor('listed', asset.isin) < 0.15);
  return tableOf('isin,outside,cost_basis_points', listed, ({ isin, haircut }) => [
    isin,
    Math.ceil(drawFor('outside', isin) * 30) * 1_000_000,
    Math.max(2, Math.round(22 - 2 * haircut + drawFor('cost', isin) * 6)),
  ]);
}

/** Like the smaller world's history, it can be played again after an interruption. */
export async function playLargeHistory(url: string, tokens: Tokens): Promise<void> {
  const feed = (user: string, kind: string, csv: string): Promise<unknown> =>
    new ApiClient(url, tokens(user)).request('POST', `/api/v1/feeds/${kind}`, csv);
  const operator = new ApiClient(url, tokens('operator'));
  const { now, businessDate } = await operator.json<ClockView>('GET', '/api/v1/sandbox/clock');
  const comeToRest = (): Promise<unknown> => operator.json('POST', '/api/v1/sandbox/clock', { to: now });

  await feed(
    'ncb-de',
    'tax-rates',
    `account,issuer_country,rate\n${idOf(DELTA, 'SEC1')},IT,12.5\n${idOf(DELTA, 'SEC1')},ES,19`,
  );
  const positions = BANKS.flatMap((bank) =>
    holdingsOf(bank).map(({ asset, nominal }) => [idOf(bank, 'SEC1'), asset.isin, nominal]),
  );
  await feed(
    'operator',
    'positions',
    tableOf('account,isin,quantity', positions, (row) => row),
  );
  await comeToRest();

  for (const type of ['LTRO', 'MRO']) {
    for (const [country, banks] of groupBy(BANKS, (bank) => bank.country)) {
      const rows = banks
        .flatMap((bank) => allotmentsOf(bank, businessDate))
        .filter((row) => row.includes(type));
      await feed(
        `ncb-${country.toLowerCase()}`,
        'allotments',
        tableOf('counterparty,rate,operation,type,amount,settlement_date,maturity_date', rows, (row) => row),
      );
    }
    await comeToRest();
  }
  const fallen = tableOf('isin,date,clean_price', LARGE_ASSETS.filter(isTroubled), ({ isin, price }) => [
    isin,
    businessDate,
    ((price ?? 0) * 0.8).toFixed(2),
  ]);
  await feed('operator', 'prices?atOnce=true&reason=The+issuer+has+warned+of+a+loss', fallen);
  await comeToRest();
}
