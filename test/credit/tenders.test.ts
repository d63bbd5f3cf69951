import { parse } from 'csv-parse/sync';
import { bankWith } from '../support/credit';
import { textOf } from '../support/messages';
import { describeWithShared, shared } from '../support/shared';
import { useSystem } from '../support/system';

/** `npm run test:tenders` plays them to the last maturity. */
const LAST_DAY = process.env.TENDER_DAYS === 'all' ? '2026-02-25' : '2025-10-08';

const table = (path) => parse(shared(`data/rates/${path}`), { columns: true });
const scaled = (text, places) => BigInt(Number(text).toFixed(places).replace('.', ''));
const euro = (cents) =>
  `${cents < 0n ? '-' : ''}${String(cents < 0n ? -cents : cents)
    .padStart(3, '0')
    .replace(/..$/, '.$&')}`;

/** Whole cents and basis points, night by night, with nothing of the product's. */
function interestOf(tender, keyRates) {
  let points = 0n;
  for (
    let night = Date.parse(tender.t_settlement_dt);
    night < Date.parse(tender.t_maturity_dt);
    night += 86_400_000
  ) {
    const mro = keyRates.findLast(
      (change) => Date.parse(change.effective_date) <= night && change.mro !== '',
    ).mro;
    points += scaled(tender.t_fixed_rate, 2) + (tender.t_dc_quotation === 'SPREAD' ? scaled(mro, 2) : 0n);
  }
  return (tender.cents * points + 1_800_000n) / 3_600_000n;
}

describeWithShared("the ECB's euro tenders of late 2025", () => {
  const system = useSystem({ date: '2025-09-30' });

  test(`give each net payment and each interest amount to the cent, until ${LAST_DAY}`, async () => {
    const keyRates = table('key_rates.csv');
    const tenders = table('tenders_2025Q4.csv')
      .filter((tender) => tender.t_operation_currency === 'EUR')
      .map((tender) => ({ ...tender, cents: scaled(tender.t_alloted_amount, 2) * 1_000_000n }));
    const bank = await bankWith(system, '40000000000');
    await system.operator.feed('key-rates', shared('data/rates/key_rates.csv'));

    const allotted = tenders
      .filter((tender) => tender.t_settlement_dt <= LAST_DAY)
      .sort((a, b) => a.t_allot_dt.localeCompare(b.t_allot_dt));
    for (const {
      t_ref,
      t_class,
      t_allot_dt,
      t_dc_quotation,
      t_fixed_rate,
      t_settlement_dt,
      t_maturity_dt,
      cents,
    } of allotted) {
      const [rate, spread] = t_dc_quotation === 'SPREAD' ? ['', t_fixed_rate] : [t_fixed_rate, ''];
      await system.moveTo(t_allot_dt);
      await system.as('ncb-de').feed(
        'allotments',
        `operation,type,counterparty,amount,rate,spread,settlement_date,maturity_date
         ${[t_ref, t_class, bank.bic, euro(cents), rate, spread, t_settlement_dt, t_maturity_dt].join()}`,
      );
    }
    for (
      let now = Date.parse((await system.clock()).now);
      now < Date.parse(LAST_DAY);
      now += 7 * 86_400_000
    ) {
      await system.moveTo(new Date(now).toISOString());
    }
    await system.moveTo(LAST_DAY);

    const matured = allotted.filter((tender) => tender.t_maturity_dt <= LAST_DAY);
    const net = {};
    for (const tender of allotted)
      net[tender.t_settlement_dt] = (net[tender.t_settlement_dt] ?? 0n) + tender.cents;
    for (const tender of matured)
      net[tender.t_maturity_dt] =
        (net[tender.t_maturity_dt] ?? 0n) - tender.cents - interestOf(tender, keyRates);

    const toClm = (await system.sentTo('TRGTXEPMCLM')).filter(({ type }) => type.startsWith('pacs'));
    const paid = toClm.map(({ type, xml }) => [
      textOf(xml, 'IntrBkSttlmDt'),
      (type.startsWith('pacs.010') ? '-' : '') + textOf(xml, 'IntrBkSttlmAmt'),
    ]);
    expect(paid).toEqual(
      Object.keys(net)
        .sort()
        .map((date) => [date, euro(net[date])]),
    );

    const repaid = (await bank.operations()).filter(({ status }) => status === 'repaid');
    expect(matured.length).toBeGreaterThan(0);
    expect(
      Object.fromEntries(repaid.map(({ reference, interestPaid }) => [reference, interestPaid])),
    ).toEqual(
      Object.fromEntries(matured.map((tender) => [tender.t_ref, euro(interestOf(tender, keyRates))])),
    );
    expect((await system.cashOf(bank)).balance).toBe(
      euro(Object.values(net).reduce((total, each) => total + each, 100_000_000_000n)),
    );
  }, 900_000);
});
