import { RowRepository } from '../repository';
import type { HaircutCell } from './market-data';

export class HaircutCellRepository extends RowRepository<HaircutCell> {
  /** The cells of one schedule and date take the place of all that it had. */
  async replaceEditions(cells: Omit<HaircutCell, 'id'>[]): Promise<void> {
    await this.query(
      'DELETE FROM haircut_cell WHERE (schedule, effective_date) IN (SELECT * FROM unnest($1::text[], $2::date[]))',
      [cells.map((cell) => cell.schedule), cells.map((cell) => cell.effectiveDate)],
    );
    await this.write(cells);
  }
}
