// The files of an invented Eurosystem. The same seed gives the same files.
import { addDays, addMonths, type IsoDate } from '../../domain/dates';
import type { Bank } from '../../scenarios/stage';
import { Chance, lettersOf, upTo } from './chance';

export const FIRST_DAY = '2025-10-01';

const FULL_SIZE = { banks: 2000, assets: 31_000, positions: 200_000, claims: 1_000_000 };
export type Size = typeof FULL_SIZE;

export function sizeAt(scale: number): Size {
  const { banks, assets, positions, claims } = FULL_SIZE;
  return {
    banks: banks * scale,
    assets: assets * scale,
    positions: positions * scale,
    claims: claims * scale,
  };
}

const NCB = 'NCBADEF0XXX';
const CLAIMS_A_DEBTOR = 4;

export function bankAt(index: number): Bank {
  const code = `B${lettersOf(index)}`;
  return {
    bic: `${code}DEF0XXX`,
    ncb: NCB,
    riadCode: `DE-${code}`,
    pool: `${code}-01`,
    account: `${code}-SEC1`,
  };
}

export const isinAt = (index: number): string => `XS${String(index).padStart(9, '0')}0`;

const table = (header: string, rows: unknown[][]): string =>
  [header, ...rows.map((cells) => cells.join(','))].join('\n');

export class Eurosystem {
  private readonly chance: Chance;

  constructor(
    seed: number,
    readonly size: Size,
  ) {
    this.chance = new Chance(seed);
  }

  /** One in twenty is in dollars, and one in ten has no listed haircut. None matures during a run. */
  assetList(): string {
    const { chance } = this;
    const rows = upTo(this.size.assets).map((index) => {
      const maturity = addDays(FIRST_DAY, chance.between(60, 10_000));
      const isZero = chance.percent(20);
      return [
        ...[
          isinAt(index),
          chance.pick(['L1A', 'L1B', 'L1C', 'L1D']),
          'AT01',
          chance.percent(5) ? 'USD' : 'EUR',
        ],
        ...[addMonths(maturity, -12 * 30), maturity, chance.pick(['CLDE01', 'CLFR01', 'CLIT01', 'CLBL01'])],
        ...[
          isZero ? 0 : chance.between(1, 48) / 8,
          isZero ? 'CD1' : 'CD4',
          `Issuer ${chance.between(1, 3000)}`,
          'IG3',
        ],
        chance.percent(10) ? '' : chance.between(1, 60) / 2,
      ];
    });
    return table(
      'ISIN_CODE,HAIRCUT_CATEGORY,TYPE,DENOMINATION,ISSUANCE_DATE,MATURITY_DATE,ISSUER_CSD,COUPON_RATE (%),COUPON_DEFINITION,ISSUER_NAME,ISSUER_GROUP,HAIRCUT',
      rows,
    );
  }

  prices(date: IsoDate, around: number): string {
    return table(
      'isin,date,clean_price',
      upTo(this.size.assets).map((index) => [
        isinAt(index),
        date,
        (around * 1000 + this.chance.between(-3000, 3000)) / 1000,
      ]),
    );
  }

  parties(): string {
    const rows = upTo(this.size.banks).flatMap((index) => {
      const { bic, riadCode, pool, account } = bankAt(index);
      const party = [bic, `Bank ${lettersOf(index)}`, 'counterparty', NCB, riadCode, pool];
      return [
        [...party, account, 'securities'],
        [...party, `${pool}-CC`, 'credit-claims'],
      ];
    });
    return table('bic,name,type,ncb,riad_code,pool,account,account_type', rows);
  }

  positions(): string {
    const { banks, assets, positions } = this.size;
    const rows = upTo(banks).flatMap((bank) => {
      const held = new Set<number>();
      while (held.size < positions / banks) held.add(this.chance.between(0, assets - 1));
      return [...held].map((asset) => [
        bankAt(bank).account,
        isinAt(asset),
        `${this.chance.between(100, 20_000)}000`,
      ]);
    });
    return table('account,isin,quantity', rows);
  }

  /** The claims of a run of banks, as their NCB would load them. */
  claims(firstBank: number, banks: number): string {
    const { chance, size } = this;
    const rows = upTo(banks).flatMap((offset) =>
      upTo(size.claims / size.banks).map((index) => {
        const [{ pool }, debtor] = [bankAt(firstBank + offset), Math.floor(index / CLAIMS_A_DEBTOR)];
        const terms = [
          `${chance.between(25_000, 900_000)}.50`,
          addDays(FIRST_DAY, chance.between(30, 10_000)),
          'fixed',
        ];
        return [
          `${pool}-CC`,
          `LOAN-${index}`,
          `${pool}-${debtor}`,
          ...terms,
          debtor % 3 === 0 ? '0.35' : '0.08',
        ];
      }),
    );
    return table(
      'account,reference,debtor,outstanding,maturity_date,interest_type,default_probability_percent',
      rows,
    );
  }

  /** One bank in twenty borrows so much that a fall in prices brings it a margin call. */
  allotments(collateralOf: (bic: string) => number): string {
    const rows = upTo(this.size.banks).map((index) => {
      const { bic } = bankAt(index);
      return [
        'MRO-1',
        'MRO',
        bic,
        Math.floor(collateralOf(bic) * (index % 20 === 19 ? 0.99 : 0.5)),
        '',
        FIRST_DAY,
        addDays(FIRST_DAY, 7),
      ];
    });
    return table('operation,type,counterparty,amount,rate,settlement_date,maturity_date', rows);
  }
}
