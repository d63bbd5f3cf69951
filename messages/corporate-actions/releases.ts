import { familyOf } from '../gateway/profiles';

/** Each row is one release: the versions of a message and of its answers. We speak the first to CSDs. */
const RELEASES: Partial<Record<string, string>>[] = [
  {
    'seev.033': '10',
    'seev.040': '09',
    'seev.034': '11',
    'seev.041': '10',
    'seev.004': '07',
    'seev.005': '07',
    'seev.006': '07',
    'seev.007': '07',
  },
  {
    'seev.033': '12',
    'seev.040': '11',
    'seev.034': '13',
    'seev.041': '12',
    'seev.004': '08',
    'seev.005': '08',
    'seev.006': '08',
    'seev.007': '08',
  },
  {
    'seev.033': '14',
    'seev.040': '13',
    'seev.034': '16',
    'seev.041': '15',
    'seev.004': '11',
    'seev.005': '10',
    'seev.006': '12',
    'seev.007': '12',
  },
];

export function answerTypeOf(family: string, requestType: string | null | undefined): string {
  const release =
    RELEASES.find((each) => requestType?.endsWith(`.${each[familyOf(requestType)] ?? '-'}`)) ?? RELEASES[0];
  return `${family}.001.${release?.[family] ?? ''}`;
}
