import { Entity } from 'typeorm';
import type { Release } from '../../domain/securities/instruction';
import { Key, Text, Whole } from '../columns';

@Entity()
export class Cancellation {
  /** Also the id of the message that passes it on to T2S. */
  @Key() id!: string;
  @Whole() arrival!: number;
  @Text() instruction!: string;
  @Text() sender!: string;
  @Text() messageId!: string | null;
  @Text() release!: Release;
  @Text() status!: 'requested' | 'pending' | 'cancelled' | 'denied';
}
