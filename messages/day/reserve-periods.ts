import { date } from '../tables/columns';
import { defineLayout } from '../tables/table';
export const RESERVE_PERIODS = defineLayout({
  columns: { lastDay: date('last_day') },
  key: (period) => [period.lastDay],
});
