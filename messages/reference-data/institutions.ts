import { code, optional, riadCode, text } from '../tables/columns';
import { defineLayout } from '../tables/table';
import { CHANGE } from './eligible-assets';

/** The ECB's list of monetary financial institutions, its update file, and its minimum reserve list. */
export const INSTITUTIONS = defineLayout({
  columns: {
    riadCode: riadCode('RIAD_CODE'),
    name: text('NAME'),
    country: code('COUNTRY_OF_REGISTRATION', /^[\x21-\x7e]{2}$/, 'a country code'),
    category: optional(text('CATEGORY')),
    lei: optional(text('LEI', 20)),
    bic: optional(text('BIC', 11)),
    headRiadCode: optional(riadCode('HEAD_RIAD_CODE')),
    change: CHANGE,
  },
  key: (institution) => [institution.riadCode],
  published: {},
});
