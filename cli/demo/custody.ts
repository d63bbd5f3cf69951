import { addDays, type IsoDate } from '../../domain/dates';
import { businessDayOnOrAfter } from '../../domain/day/calendar';
import type { ApiClient } from '../api-client';
import { ISINS } from './assets';
import { NCB_DE } from './parties';

/** A tender offer and a meeting that Alfa can act on, an invoice, and a subscription. Left alone, the events move nothing. */
export async function addCustodyBusiness(as: (user: string) => ApiClient, today: IsoDate): Promise<void> {
  const inDays = (days: number): IsoDate => businessDayOnOrAfter(addDays(today, days));
  await as('operator').json('PUT', '/api/v1/sandbox/simulators/csd', {
    events: [
      {
        id: 'DEMO-TENDER',
        type: 'TEND',
        participation: 'VOLU',
        isin: ISINS.corporate,
        paymentDate: inDays(21),
        cashPercent: '103.5',
        redeemedPercent: '100',
      },
      { id: 'DEMO-MEETING', type: 'BMET', isin: ISINS.region, paymentDate: inDays(28) },
    ],
    invoices: [{ ncb: NCB_DE, month: today.slice(0, 7), forHoldings: '4200', forTransactions: '180' }],
  });
  await as('alfa-a2a').json('PUT', '/api/v1/parties/ALFADEF0XXX/subscriptions', {
    reports: ['colr.016', 'semt.002'],
  });
}
