import { Entity } from 'typeorm';
import type { IsoDate } from '../../domain/dates';
import { Decimal } from '../../domain/money';
import type { Process } from '../../domain/processes';
import type { PenaltyReportStatus, PenaltyType } from '../../domain/securities/penalties';
import { Day, Exact, Key, Text, Whole } from '../columns';
/** One semt.044 of a CSD to an NCB. */
@Entity()
export class PenaltyReport {
  @Key() id!: string;
  @Text() csd!: string;
  @Text() reference!: string;
  @Text() ncb!: string;
  @Text() kind!: 'daily' | 'monthly';
  /** The first day, for a month. */
  @Day() date!: IsoDate;
  /** What the CSD charges for the month. Null on a page that is not the last, and on a daily report. */
  @Exact() net!: Decimal | null;
  @Day() payableOn!: IsoDate | null;
  @Text() status!: PenaltyReportStatus;
  @Whole() turn!: number;

  process(): Process {
    const { id, csd, reference, ncb, kind, date } = this;
    return {
      ...{ type: 'penaltyReport', key: [csd, id], subject: id, reference },
      about: `Settlement penalties of ${kind === 'daily' ? date : date.slice(0, 7)} from ${csd} for ${ncb}`,
    };
  }
}

/** For one instruction and one day. Changed only under the lock of its CSD and NCB. */
@Entity()
export class Penalty {
  @Key() csd!: string;
  @Key() ncb!: string;
  /** The CSD's id of it. */
  @Key() reference!: string;
  @Text() instruction!: string;
  @Day() date!: IsoDate;
  @Text() type!: PenaltyType;
  /** Positive when the counterparty pays. Zero once the CSD has removed it. */
  @Exact() amount!: Decimal;
  /** How much of that has become a debt. So a month that is reported again moves only what has changed. */
  @Exact() billed!: Decimal;
  /** The last that has changed it. */
  @Text() report!: string;
  @Text() counterparty!: string;
  @Text() pool!: string;
}
