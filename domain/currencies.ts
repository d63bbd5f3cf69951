import type { IsoDate } from './dates';
import { Decimal, ONE } from './money';

/** Units per euro, fixed for good from the day on which a currency joined. Old bonds are still denominated in them. */
export const CHANGEOVERS: Partial<Record<string, { rate: string; from: IsoDate }>> = {
  ATS: { rate: '13.7603', from: '1999-01-01' },
  BEF: { rate: '40.3399', from: '1999-01-01' },
  BGN: { rate: '1.95583', from: '2026-01-01' },
  CYP: { rate: '0.585274', from: '2008-01-01' },
  DEM: { rate: '1.95583', from: '1999-01-01' },
  EEK: { rate: '15.6466', from: '2011-01-01' },
  ESP: { rate: '166.386', from: '1999-01-01' },
  FIM: { rate: '5.94573', from: '1999-01-01' },
  FRF: { rate: '6.55957', from: '1999-01-01' },
  GRD: { rate: '340.750', from: '2001-01-01' },
  HRK: { rate: '7.53450', from: '2023-01-01' },
  IEP: { rate: '0.787564', from: '1999-01-01' },
  ITL: { rate: '1936.27', from: '1999-01-01' },
  LTL: { rate: '3.45280', from: '2015-01-01' },
  LUF: { rate: '40.3399', from: '1999-01-01' },
  LVL: { rate: '0.702804', from: '2014-01-01' },
  MTL: { rate: '0.429300', from: '2008-01-01' },
  NLG: { rate: '2.20371', from: '1999-01-01' },
  PTE: { rate: '200.482', from: '1999-01-01' },
  SIT: { rate: '239.640', from: '2007-01-01' },
  SKK: { rate: '30.1260', from: '2009-01-01' },
};

const WITHOUT_MINOR_UNIT = new Set(['JPY', 'BEF', 'ESP', 'GRD', 'ITL', 'LUF', 'PTE']);

/** Nothing before the changeover: until then the currency has a reference rate like any other. */
export function irrevocableRate(currency: string, date: IsoDate): Decimal | undefined {
  if (currency === 'EUR') return ONE;
  const changeover = CHANGEOVERS[currency];
  return changeover && changeover.from <= date ? new Decimal(changeover.rate) : undefined;
}

export const decimalsOf = (currency: string): number => (WITHOUT_MINOR_UNIT.has(currency) ? 0 : 2);
