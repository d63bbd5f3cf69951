import { Entity } from 'typeorm';
import type { IsoDate } from '../../domain/dates';
import type { Decimal } from '../../domain/money';
import { Day, Exact, Flag, Instant, Key, Text, Whole } from '../columns';

/** A difference from T2S or CLM. It stays open until a statement agrees again. */
@Entity()
export class ReconciliationBreak {
  @Key('bigint') id!: number;
  @Text() ncb!: string;
  @Text() kind!: 'holding' | 'credit-line';
  /** An external account and an ISIN, or a counterparty and its pool. */
  @Text() account!: string;
  @Text() subject!: string;
  @Exact() theirs!: Decimal;
  @Exact() ours!: Decimal;
  /** The sum of the internal accounts. */
  @Exact() internal!: Decimal;
  @Day() foundOn!: IsoDate;
  @Day() resolvedOn!: IsoDate | null;
}

/** One counterparty's part of a CSD's or an agent's invoice. */
@Entity()
export class Invoice {
  @Key() id!: string;
  @Text() issuer!: string;
  @Text() reference!: string;
  @Text() counterparty!: string;
  @Day() periodStart!: IsoDate;
  @Day() periodEnd!: IsoDate;
  @Exact() forHoldings!: Decimal;
  @Exact() forTransactions!: Decimal;
  /** Its first. There is none while the pool is being realised. */
  @Text() payment!: string | null;
}

export const FILE_SETS = ['data-feed', 'archive'] as const;

/** A file of a business date's data feed or archive. Its bytes never change, and `day-file-content.ts` reads and writes them. */
@Entity()
export class DayFile {
  @Key('date') businessDate!: IsoDate;
  @Key() fileSet!: (typeof FILE_SETS)[number];
  @Key() name!: string;
  @Whole() rows!: number;
  @Text() sha256!: string;
  /** Once it is moved out, its bytes are only in that folder. */
  @Instant() movedAt!: Date | null;
  @Text() movedTo!: string | null;
  /** It is moved out, and the tables may still hold messages or entries of the audit trail that it has too. */
  @Flag() hasRecordsToPrune!: boolean;
}
