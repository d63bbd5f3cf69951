import { addMonths, type IsoDate } from '../../domain/dates';
import { TPA_BIC } from '../../simulators/tpa';
import type { ApiClient } from '../api-client';

const DEBTORS = [
  'Demo Bakery',
  'Demo Shipping',
  'Demo Machine Works',
  'Demo Town Utilities',
  'Demo Hospital',
  'Demo Farms',
];
const DEFAULT_PERCENTS = ['0.05', '0.25', '0.08', '0.03', '0.1', '0.35'];

function alfasLoans(today: IsoDate): string {
  const rows = Array.from({ length: 30 }, (_, index) => [
    'DE-ALFA-CC1',
    `ALFA-LOAN-${String(index + 1).padStart(3, '0')}`,
    DEBTORS[index % DEBTORS.length],
    (((index * 7) % 11) + 1) * 750_000,
    addMonths(today, 5 + index * 6),
    index % 4 === 0 ? 'floating' : 'fixed',
    DEFAULT_PERCENTS[index % DEBTORS.length],
  ]);
  return [
    'account,reference,debtor,outstanding,maturity_date,interest_type,default_probability_percent',
    ...rows,
  ].join('\n');
}

/** Alfa gets claims, triparty and external collateral, Bravo emergency liquidity, and Ciel unpaid credit in T2S. */
export async function addOtherCollateral(
  as: (user: string) => ApiClient,
  today: IsoDate,
  isin: string,
  comeToRest: () => Promise<unknown>,
): Promise<void> {
  const [operator, ncb] = [as('operator'), as('ncb-de')];
  await as('alfa-a2a').request('POST', '/api/v1/feeds/credit-claims', alfasLoans(today));
  await ncb.request(
    'POST',
    '/api/v1/feeds/external-collateral',
    'pool,type,amount\nDE-ALFA-01,additional-credit-claims,40000000',
  );
  await ncb.request(
    'POST',
    '/api/v1/feeds/emergency-liquidity',
    'counterparty,credit,collateral\nBRAVDEF0XXX,5000000,8000000',
  );
  for (const pool of ['DE-ALFA-01', 'DE-NOVA-01'])
    await ncb.json('PUT', `/api/v1/pools/${pool}/triparty-agents`, { agents: [TPA_BIC] });

  await operator.request('POST', '/api/v1/collateral-data');
  await comeToRest();
  await operator.json('PUT', '/api/v1/sandbox/simulators/tpa', {
    transactions: [{ id: 'DEMO-TRIPARTY-1', counterparty: 'ALFADEF0XXX', amount: '120000000' }],
  });
  await operator.json('PUT', '/api/v1/sandbox/simulators/t2s', {
    autoCollateral: [{ counterparty: 'CIELFRP0XXX', isin, quantity: '10000000' }],
  });
}
