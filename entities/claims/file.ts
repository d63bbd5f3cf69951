import { Entity } from 'typeorm';
import type {
  ClaimInstruction,
  FilePage,
  FileStatus,
  InstructionStatus,
} from '../../domain/claims/instruction';
import type { IsoDate } from '../../domain/dates';
import type { Process } from '../../domain/processes';
import type { Reason } from '../../domain/rules';
import { Day, Flag, Instant, Json, Key, Serial, Text, Whole } from '../columns';

/** One file of instructions, however many pages it has. */
@Entity()
export class ClaimFile {
  @Key() id!: string;
  @Serial() arrival!: number;
  @Text() counterparty!: string;
  @Text() ncb!: string | null;
  /** The counterparty, or its NCB acting for it. */
  @Text() sender!: string;
  @Text() reference!: string;
  /** The BizMsgIdr of its last page. */
  @Text() messageId!: string | null;
  @Instant() receivedAt!: Date;
  @Day() receivedOn!: IsoDate;
  @Flag() afterCutOff!: boolean;
  /** Its report has the real system's layout. */
  @Flag() hasRealNames!: boolean;
  @Json() pages!: FilePage[];

  @Text() status!: FileStatus;
  @Json() reasons!: Reason[];
  /** Of the report that is being sent. */
  @Whole() reportedPages!: number;
  /** Once a merger has changed its counterparty: the key under which its workflow has begun. */
  @Json() workflowKey!: string[] | null;
  @Whole() turn!: number;

  process(): Process {
    const { id, counterparty, reference } = this;
    return {
      type: 'claimFile',
      key: this.workflowKey ?? [counterparty, reference],
      subject: id,
      counterparty,
      reference,
      about: `Credit claims file ${reference} of ${counterparty}`,
    };
  }
}

/** Instructions of one file and phase that share a status. A row for each would triple the cost of a large file. */
@Entity()
export class ClaimBatch {
  @Key('bigint') id!: number;
  @Text() file!: string;
  @Whole() phase!: number;
  /** With `phase`, its place in the file's order. */
  @Serial() position!: number;
  @Text() status!: InstructionStatus;
  /** For the future-dated. */
  @Day() dueOn!: IsoDate | null;
  @Flag() reported!: boolean;
  @Whole() count!: number;
  @Json() instructions!: ClaimInstruction[];
}
