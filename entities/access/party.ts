import { Entity } from 'typeorm';
import type { BlockableArea, PartyType } from '../../domain/access/parties';
import type { Profile } from '../../domain/access/profiles';
import type { IsoDate } from '../../domain/dates';
import type { Decimal } from '../../domain/money';
import { Day, Exact, Flag, Key, Text, TextList } from '../columns';

@Entity()
export class Party {
  @Key() bic!: string;
  @Text() name!: string;
  @Text() type!: PartyType;
  /** Set for counterparties only. */
  @Text() ncb!: string | null;
  @Text() riadCode!: string | null;
  /** The counterparty that manages this one's banking group, and may read its pools. */
  @Text() groupManager!: string | null;
  /** Null for lenient. */
  @Text() profile!: Profile | null;
  @TextList() blockedAreas!: BlockableArea[];
  /** Which of a counterparty's instructions its NCB decides on. */
  @Exact() demobilisationThreshold!: Decimal | null;
  @Flag() holdsConcentrations!: boolean;

  /** From then on its users get nothing. */
  @Day() closedOn!: IsoDate | null;
  /** The counterparty that has absorbed it. */
  @Text() successor!: string | null;
}
