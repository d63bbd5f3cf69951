import { Entity } from 'typeorm';
import type { IsoDate } from '../../domain/dates';
import { type Decimal, inEuros } from '../../domain/money';
import type { Process } from '../../domain/processes';
import type { Reason } from '../../domain/rules';
import type { DealFigures, DecreaseStatus, Stock } from '../../domain/triparty/deal';
import { Day, Exact, Flag, Instant, Json, Key, Serial, Text, Whole } from '../columns';

/** The NCB's leave for an agent to report collateral into a pool. */
@Entity()
export class TripartyAgreement {
  @Key() pool!: string;
  @Key() agent!: string;
}

/** Changed only while its pool is locked. */
@Entity()
export class TripartyDeal implements DealFigures {
  @Key() agent!: string;
  @Key() reference!: string;
  @Text() pool!: string;
  @Exact() exposure!: Decimal;
  @Exact() admitted!: Decimal;
  @Exact() held!: Decimal;
  /** By how much the agent overvalued its last stocks. It is taken off its flows until the next. */
  @Exact() overstated!: Decimal;
  /** The agent's word on the securities, less `overstated`, if a flow has come since its last stocks. */
  @Exact() afterFlow!: Decimal | null;
  /** What the agent has released without approval, and has not put back. */
  @Exact() unapproved!: Decimal;
  @Flag() isRealised!: boolean;
  @Exact() ceiling!: Decimal | null;
  @Exact() value!: Decimal;
  /** The date of the last report of stocks that had it. */
  @Day() stockDate!: IsoDate | null;
  /** What that listed or, until the first, what the opening flow did. */
  @Json() stocks!: Stock[];
  /** Null for stocks that have yet to be revalued after an upgrade. */
  @Day() valuedOn!: IsoDate | null;
  /** The date and the number of the last numbered report that had it, as text that sorts. */
  @Text() lastReport!: string | null;
}

@Entity()
export class TripartyDecrease {
  @Key() id!: string;
  @Serial() arrival!: number;
  @Text() agent!: string;
  /** The agent's id of the allegement. */
  @Text() reference!: string;
  @Text() deal!: string;
  @Text() pool!: string;
  @Text() counterparty!: string;
  @Instant() receivedAt!: Date;
  @Flag() afterCutOff!: boolean;
  /** What is to remain. Zero closes the deal. */
  @Exact() newAmount!: Decimal;
  @Text() status!: DecreaseStatus;
  @Json() reasons!: Reason[];
  @Whole() turn!: number;

  process(): Process {
    const { id, agent, counterparty, reference, deal, pool, newAmount } = this;
    return {
      ...{ type: 'tripartyDecrease', key: [agent, reference], subject: id, counterparty, reference },
      about: `Decrease of triparty transaction ${deal} of ${counterparty} to ${inEuros(newAmount)}`,
      facts: { agent, pool },
    };
  }
}
