import { RowRepository } from '../repository';
import { type DayFileKey, DayFileWriter, openDayFile } from './day-file-content';
import type { DayFile } from './records';

export class DayFileRepository extends RowRepository<DayFile> {
  /** Within a transaction. */
  writerOf(file: DayFileKey): DayFileWriter {
    return new DayFileWriter(this.manager, file);
  }

  open(file: DayFileKey): ReturnType<typeof openDayFile> {
    return openDayFile(this.manager, file);
  }
}
