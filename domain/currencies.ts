import { Decimal } from './money';

/** Units per euro, fixed for good when a currency joined. Old bonds are still denominated in them. */
const IRREVOCABLE_RATES: Partial<Record<string, string>> = {
  EUR: '1',
  ATS: '13.7603',
  BEF: '40.3399',
  BGN: '1.95583',
  CYP: '0.585274',
  DEM: '1.95583',
  EEK: '15.6466',
  ESP: '166.386',
  FIM: '5.94573',
  FRF: '6.55957',
  GRD: '340.750',
  HRK: '7.53450',
  IEP: '0.787564',
  ITL: '1936.27',
  LTL: '3.45280',
  LUF: '40.3399',
  LVL: '0.702804',
  MTL: '0.429300',
  NLG: '2.20371',
  PTE: '200.482',
  SIT: '239.640',
  SKK: '30.1260',
};

const WITHOUT_MINOR_UNIT = new Set(['JPY', 'BEF', 'ESP', 'GRD', 'ITL', 'LUF', 'PTE']);

export function irrevocableRate(currency: string): Decimal | undefined {
  const rate = IRREVOCABLE_RATES[currency];
  return rate === undefined ? undefined : new Decimal(rate);
}

export const decimalsOf = (currency: string): number => (WITHOUT_MINOR_UNIT.has(currency) ? 0 : 2);
