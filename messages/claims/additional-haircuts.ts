import { INTEREST_TYPES } from '../../domain/claims/claim';
import { decimal, oneOf, optional, percent, wholeNumber } from '../tables/columns';
import { defineLayout } from '../tables/table';
export const ADDITIONAL_HAIRCUTS = defineLayout({
  columns: {
    upToPercent: decimal('default_probability_up_to_percent', { above: 0.4, maximum: 100, percent: true }),
    interestType: optional(oneOf('interest_type', INTEREST_TYPES)),
    yearsFrom: wholeNumber('years_from', 0, 200),
    yearsTo: optional(wholeNumber('years_to', 1, 200)),
    percent: percent('haircut'),
  },
  key: (cell) => [cell.upToPercent.toFixed(), cell.interestType, cell.yearsFrom],
});
