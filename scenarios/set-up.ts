// Scenarios in one sandbox share its clock, its simulators and its market-wide feeds, and nothing else.
import { isDeepStrictEqual } from 'node:util';
import { toBic11 } from '../domain/access/parties';
import { unique } from '../domain/collections';
import { addDays, addMonths, type IsoDate, isWeekend } from '../domain/dates';
import { isBusinessDay } from '../domain/day/calendar';
import { Failure, Skip } from './failure';
import { SIMULATORS, STEPS } from './format';
import type { Scenario } from './read';
import { asCsv, type Stage } from './stage';
import { receivedFromBank, refusalsOf } from './steps/own-system';
import { fillText } from './variables';

const NCB = 'NCBADEF0XXX';

/** Where a sandbox of a scenario's own begins. */
export const USUAL_START = '2026-02-02';

/** Two weeks without a closing day, so that weekdays and nights of interest are the same in every run. */
function isOrdinaryMonday(date: IsoDate): boolean {
  const days = Array.from({ length: 15 }, (_, offset) => addDays(date, offset));
  return (
    isWeekend(addDays(date, -1)) &&
    !isWeekend(date) &&
    days.every((day) => isWeekend(day) || isBusinessDay(day))
  );
}

async function goToStart(stage: Stage, date: IsoDate | undefined): Promise<IsoDate> {
  const { now, businessDate } = await stage.clock();
  const isAhead = (day: IsoDate): boolean => now.slice(0, 19) <= `${day}T08:00:00`;
  if (date !== undefined && !isAhead(date))
    throw new Skip(`It starts on ${date}, and the sandbox is at ${now}. Run it in a sandbox of its own.`);
  let start = date ?? businessDate;
  while (date === undefined && !(isAhead(start) && isOrdinaryMonday(start))) start = addDays(start, 1);
  await stage.moveClock(`${start}T08:00`);
  return start;
}

export async function resetSimulators({ operator }: Stage): Promise<void> {
  for (const name of SIMULATORS) {
    const path = `/sandbox/simulators/${name}`;
    const { behaviour, usualBehaviour } = await operator.call<{ behaviour: object; usualBehaviour: object }>(
      'GET',
      path,
    );
    if (!isDeepStrictEqual(behaviour, usualBehaviour)) await operator.call('PUT', path, usualBehaviour);
  }
}

/** They tell a scenario's banks apart, as the seventh character of the BIC. */
const LOCATIONS = 'FGHJKLMNPQ';

async function foundBank(stage: Stage, name: string, index: number, isStrict: boolean): Promise<void> {
  const code = index === 0 ? stage.code : `${stage.code}${index + 1}`;
  const bank = {
    bic: `${stage.code}DE${LOCATIONS.charAt(index)}0XXX`,
    ncb: NCB,
    riadCode: `DE-${code}`,
    pool: `${code}-01`,
    account: `${code}-SEC1`,
  };
  const others = {
    claimsAccount: `${code}-CC1`,
    contingencyPool: `${code}-02`,
    contingencyAccount: `${code}-SEC2`,
  };
  const party = {
    bic: bank.bic,
    name: `Bank ${code}`,
    type: 'counterparty',
    ncb: NCB,
    riad_code: bank.riadCode,
  };
  const rows = [
    { pool: bank.pool, account: bank.account },
    { pool: bank.pool, account: others.claimsAccount, account_type: 'credit-claims' },
    { pool: others.contingencyPool, pool_usage: 'contingency', account: others.contingencyAccount },
  ];
  await stage.operator.call(
    'POST',
    '/feeds/parties?onlyNew=true',
    asCsv(rows.map((row) => ({ ...party, ...row }))),
  );
  if (isStrict) await stage.operator.call('PUT', `/parties/${bank.bic}/profile`, { profile: 'strict' });
  stage.admit(name, bank, others);
}

/** `ecms sandbox --strict` shows in Nova Bank's profile. */
async function isSandboxStrict({ operator }: Stage): Promise<boolean> {
  const [nova] = await operator.list<{ profile: string }>('/parties?search=NOVADEF0XXX');
  return nova?.profile === 'strict';
}

async function findBank(stage: Stage, name: string, bic: string): Promise<void> {
  const { operator } = stage;
  const { ncb, riadCode } = await operator.call<{ ncb: string; riadCode: string }>(
    'GET',
    `/parties/${encodeURIComponent(bic)}`,
  );
  const [pool] = await operator.list<{ id: string }>(
    `/pools?counterparty=${bic}&sort=-feedsCreditLine&limit=1`,
  );
  if (!pool) throw new Failure(`${bic} has no pool`);
  const accounts = await operator.list<{ id: string; type: string }>(
    `/pools/${encodeURIComponent(pool.id)}/accounts`,
  );
  const account = accounts.find(({ type }) => type === 'securities')?.id ?? '';
  stage.admit(name, { bic, ncb, riadCode, pool: pool.id, account });
}

const BANK_VARIABLES = [
  'bank',
  'riad',
  'ncb',
  'pool',
  'account',
  'claimsAccount',
  'contingencyPool',
  'contingencyAccount',
];

async function admitBanks(stage: Stage, { bank, banks }: Scenario, isStrict: boolean): Promise<void> {
  const taken = banks.find(
    (name, index) => name in stage.variables || BANK_VARIABLES.includes(name) || banks.indexOf(name) < index,
  );
  if (taken !== undefined) throw new Failure(`A bank cannot be called ${taken}, which is a variable already`);
  for (const [index, name] of (banks.length > 0 ? banks : ['bank']).entries())
    await (index === 0 && bank !== undefined
      ? findBank(stage, name, toBic11(bank))
      : foundBank(stage, name, index, isStrict));
  stage.turnTo();
}

async function listAssets(stage: Stage, assets: Scenario['assets'], start: IsoDate): Promise<void> {
  const own = Object.entries(assets).map(([name, terms], index) => {
    if (name in stage.variables)
      throw new Failure(`An asset cannot be called ${name}, which is a variable already`);
    const isin = `XS${stage.code}${String(index + 1).padStart(6, '0')}`;
    stage.variables[name] = isin;
    const filled = (text: string): string => fillText(text, stage.variables);
    return { ...terms, isin, issuer: filled(terms.issuer), maturity: filled(terms.maturity) };
  });
  const feeds = {
    'eligible-assets?list=scenarios': own.map((asset) => ({
      CHANGE: 'N',
      ISIN_CODE: asset.isin,
      HAIRCUT_CATEGORY: asset.category,
      TYPE: 'AT01',
      DENOMINATION: asset.currency,
      ISSUANCE_DATE: addMonths(start, -36),
      MATURITY_DATE: asset.maturity,
      ISSUER_CSD: asset.csd,
      'COUPON_RATE (%)': asset.coupon,
      COUPON_DEFINITION: Number(asset.coupon) === 0 ? 'CD1' : 'CD4',
      ISSUER_NAME: asset.issuer,
      ISSUER_GROUP: asset.issuerGroup,
      ISSUER_RESIDENCE: asset.country,
      HAIRCUT: asset.haircut,
    })),
    'asset-terms': own
      .filter((asset) => asset.minimum + asset.multiple)
      .map(({ isin, minimum, multiple }) => ({ isin, minimum, multiple })),
    prices: own
      .filter(({ price }) => price !== null)
      .map(({ isin, price }) => ({ isin, date: start, clean_price: price })),
  };
  for (const [kind, rows] of Object.entries(feeds))
    if (rows.length > 0) await stage.operator.call('POST', `/feeds/${kind}`, asCsv(rows));
}

async function skipThePast(stage: Stage, { steps }: Scenario): Promise<void> {
  const recipients = steps.flatMap(
    ({ kind, given }) => (kind === 'expect' && STEPS.expect.parse(given).expect.message?.to) || [],
  );
  for (const role of unique(recipients))
    stage.seen.messages.set(stage.partyOf(role), (await stage.messagesTo(role)).at(-1)?.sequence ?? 0);
  if (steps.some(({ kind }) => kind === 'receive'))
    for (const { id } of await receivedFromBank(stage)) stage.seen.received.add(id);
  stage.seen.refusals = (await refusalsOf(stage)).total;
  stage.seen.task = (await stage.operator.list<{ id: number }>('/alerts?limit=1'))[0]?.id ?? 0;
}

export async function setUp(stage: Stage, scenario: Scenario, isStrict = false): Promise<void> {
  await resetSimulators(stage);
  const start = await goToStart(stage, scenario.date);
  stage.variables.start = start;
  await admitBanks(stage, scenario, isStrict || (await isSandboxStrict(stage)));
  await listAssets(stage, scenario.assets, start);
  await skipThePast(stage, scenario);
}
