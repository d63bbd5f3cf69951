import { Entity } from 'typeorm';
import type { Process } from '../../domain/processes';
import { Instant, Key, Text } from '../columns';
/** A time during which CLM is out, by the operator's word. At most one is open. */
@Entity()
export class Contingency {
  @Key() id!: string;
  @Instant() openedAt!: Date;
  @Instant() closedAt!: Date | null;
  @Text() reason!: string;
}

/** By the counterparty and our id of the request, which is also the reference of its debt. */
export const processOfLoan = ([counterparty = '', id = '']: string[]): Process => ({
  type: 'contingencyLending',
  key: [counterparty, id],
  subject: id,
  counterparty,
  about: `Contingency lending ${id} to ${counterparty}`,
});
