import { DAY_COUNTS, type DayCount } from '../../domain/securities/asset';
import { text, type Column } from '../tables/columns';
import { BadCell } from '../tables/problems';

const OTHER_SPELLINGS: Record<DayCount, string[]> = {
  'ACT/ACT ICMA': ['ACT/ACT', 'ACT/ACT ISMA', 'ACT/ACT Bond', 'ISMA-99'],
  'ACT/ACT ISDA': ['ACT/ACT Historical', 'ACT/365 ISDA'],
  'ACT/360': ['A/360'],
  'ACT/365F': ['ACT/365', 'ACT/365 Fixed', 'A/365F', 'A/365 Fixed'],
  '30E/360': [
    '30/360 European',
    '30/360 ICMA',
    '30/360 ISMA',
    '30S/360',
    'Eurobond Basis',
    '30E/360 Eurobond Basis',
  ],
  '30E/360 ISDA': ['30/360 German'],
  '30U/360': ['30/360', '30/360 US', 'US 30/360', '30US/360', '30/360 SIA'],
  '30/360 Bond Basis': ['Bond Basis', '30A/360', '360/360'],
};

const ACTUAL: DayCount[] = ['ACT/ACT ICMA', 'ACT/ACT ISDA', 'ACT/365F', 'ACT/360'];
const THIRTY: DayCount[] = ['30U/360', '30/360 Bond Basis', '30E/360', '30E/360 ISDA'];

/** Spellings that vendors use for different rules. */
const AMBIGUOUS: Record<string, DayCount[]> = {
  '30/360 ISDA': ['30/360 Bond Basis', '30E/360 ISDA'],
  ISDA: ['ACT/ACT ISDA', '30/360 Bond Basis', '30E/360 ISDA'],
  ICMA: ['ACT/ACT ICMA', '30E/360'],
  ISMA: ['ACT/ACT ICMA', '30E/360'],
  '365/365': ['ACT/ACT ISDA', 'ACT/365F'],
  '365': ['ACT/ACT ISDA', 'ACT/365F'],
  '360': ['ACT/360', ...THIRTY],
  '30': THIRTY,
  ACT: ACTUAL,
};

/** The plus sign stays, since 30E+/360 is a rule of its own. */
const keyOf = (spelling: string): string =>
  spelling
    .toLowerCase()
    .replaceAll('actual', 'act')
    .replace(/[^a-z0-9+]/g, '');

const MEANINGS = new Map<string, DayCount[]>([
  ...Object.entries(AMBIGUOUS).map(([spelling, choices]) => [keyOf(spelling), choices] as const),
  ...DAY_COUNTS.flatMap((name) =>
    [name, ...OTHER_SPELLINGS[name]].map((spelling): [string, DayCount[]] => [keyOf(spelling), [name]]),
  ),
]);

export const dayCount = (name: string): Column<DayCount> => ({
  ...text(name),
  read(cell) {
    const [meaning, ...others] = MEANINGS.get(keyOf(cell)) ?? [];
    if (!meaning) throw new BadCell(`is none of ${DAY_COUNTS.join(', ')}`);
    if (others.length > 0) throw new BadCell(`is ambiguous. Write one of ${[meaning, ...others].join(', ')}`);
    return meaning;
  },
});
