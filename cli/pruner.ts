import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { LessThan } from 'typeorm';
import {
  dropDay,
  dropReceivedFiles,
  dropRecords,
  FILES_THAT_STAY,
  type Move,
  pathOfReceivedFile,
} from '../activities/back-office/pruning';
import type { Services } from '../activities/ledger/services';
import { transact, type Transact } from '../activities/ledger/transaction';
import { berlinInstant, type IsoDate } from '../domain/dates';
import type { DayFile } from '../entities';
import { pathOf } from '../entities/back-office/day-file-content';
import type { Day, ReceivedFile } from '../entities/back-office/pruning-queries';
import { SEAL, sha256Of } from '../messages/back-office/manifest';
import { makeFolder, sha256OfFile, sync, writeProven } from './files';
import { faultsOfDay, hashOf } from './saved-days';
import { UserError } from './user-error';

/** Moves history out to a folder. Each transaction drops only what has just been read back from there, so it may stop anywhere. */
export class Pruner {
  readonly done = { files: 0, records: 0, kept: 0, notHere: 0 };
  private readonly transact: Transact;

  constructor(
    private readonly services: Services,
    private readonly move: Move,
  ) {
    this.transact = (work) => transact(services, {}, work);
  }

  async moveOut(before: IsoDate): Promise<void> {
    const { db } = this.services;
    for (const day of await db.pruning.daysToMove(before, SEAL, FILES_THAT_STAY)) await this.moveDay(day);
    const archived = await db.dayFiles.find({
      where: { hasRecordsToPrune: true, businessDate: LessThan(before) },
      order: { businessDate: 'ASC', name: 'ASC' },
    });
    for (const file of archived) await this.pruneRecordsOf(file);
    let page: ReceivedFile[] = [];
    while (
      (page = await db.pruning.receivedFilesToMove(berlinInstant(before, '00:00'), page.at(-1))).length > 0
    )
      await this.moveReceivedFiles(page);
  }

  private async moveDay(day: Day): Promise<void> {
    const { db } = this.services;
    const files = await db.dayFiles.findBy(day);
    for (const file of files)
      await this.copy(pathOf(file), file.sha256, (await db.dayFiles.open(file)).pieces);
    const faults = [...faultsOfDay(join(this.move.folder, day.fileSet, day.businessDate))];
    if (faults.length > 0) throw new UserError(faults.join('; '));
    this.done.files += await this.transact((tx) => dropDay(tx, this.move, day, files));
  }

  /** An earlier run may have moved the file, so its copy is proven again. A file of the archive is small enough to hold. */
  private async pruneRecordsOf(file: DayFile): Promise<void> {
    const path = join(this.move.folder, pathOf(file));
    if (!existsSync(path)) {
      this.done.notHere++;
      return;
    }
    sync(path);
    const copy = readFileSync(path);
    if (sha256Of(copy) !== file.sha256) throw new UserError(`${path} has changed since it was moved out`);
    const { pruned, kept } = await this.transact((tx) => dropRecords(tx, this.move, file, copy));
    this.done.records += pruned;
    this.done.kept += kept;
  }

  private async moveReceivedFiles(files: ReceivedFile[]): Promise<void> {
    const copied: (ReceivedFile & { sha256: string })[] = [];
    for (const file of files) {
      const bytes = await this.services.db.pruning.bytesOfReceivedFile(file);
      const sha256 = sha256Of(bytes);
      await this.copy(pathOfReceivedFile(file), sha256, [bytes]);
      copied.push({ ...file, sha256 });
    }
    this.done.files += await this.transact((tx) => dropReceivedFiles(tx, this.move, copied));
  }

  /** Never over another file, which may be the only copy of another installation's. */
  private async copy(path: string, sha256: string, content: AsyncIterable<Buffer> | Buffer[]): Promise<void> {
    const file = join(this.move.folder, path);
    const found = hashOf(file);
    if (found === sha256) {
      for (const each of [file, dirname(file)]) sync(each);
      return;
    }
    if (found !== undefined) throw new UserError(`${file} exists, and has other content`);
    const prove = (written: string): void => {
      if (sha256OfFile(written) !== sha256)
        throw new UserError(`The copy of ${path} does not have its hash. "ecms audit" checks the original`);
    };
    makeFolder(dirname(file), 0o700);
    await writeProven(file, content, { prove, mode: 0o600 });
  }
}
