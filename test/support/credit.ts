import { addDays } from '../../domain/dates';
import { businessDayOnOrAfter } from '../../domain/day/calendar';

const HEADER = 'operation,type,counterparty,amount,rate,settlement_date,maturity_date,spread,currency';

/** At 3.6%, a million costs 100 a night. `from` and `days` count from the business date. */
export async function allotmentsFor(system, bank, allotments) {
  const { businessDate } = await system.clock();
  const rows = allotments.map(
    ({
      operation = 'OP',
      type = 'MRO',
      amount,
      rate = '3.6',
      from = 0,
      days = 7,
      spread = '',
      currency = '',
    }) => {
      const dates = [from, from + days].map((offset) => businessDayOnOrAfter(addDays(businessDate, offset)));
      return [operation, type, bank.bic, amount, rate, ...dates, spread, currency].join(',');
    },
  );
  return [HEADER, ...rows].join('\n');
}

export async function allot(system, bank, ...allotments) {
  await system.as('ncb-de').feed('allotments', await allotmentsFor(system, bank, allotments));
  await system.rest();
}

export async function bankWith(system, quantity, isin) {
  const bank = await system.newBank();
  await bank.mobilise(quantity, isin);
  await system.rest();
  return bank;
}

/** Like `settled -100.00`. */
export const paymentsOf = async (bank) =>
  (await bank.payments()).map(({ status, amount }) => `${status} ${amount}`);

/** So that a test's weekdays do not depend on the tests before it. */
export async function goToMonday(system) {
  const { now } = await system.clock();
  const weekday = new Date(`${now.slice(0, 10)}T00:00Z`).getUTCDay();
  if (weekday !== 1 || !now.includes('T08:00'))
    await system.moveTo(addDays(now.slice(0, 10), ((7 - weekday) % 7) + 1));
}
