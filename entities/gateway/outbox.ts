import { Entity } from 'typeorm';
import { Instant, Key, Serial, Text } from '../columns';

/** How a request ended, on the last reply to it. */
export type Outcome = 'done' | 'refused';

@Entity()
export class OutboundMessage {
  @Key() recipient!: string;
  /** Counts from 1 for each recipient, without gaps, in commit order. */
  @Key('bigint') sequence!: number;
  @Text() messageId!: string;
  @Text() type!: string;
  @Instant() createdAt!: Date;
  /** The BizMsgIdr of the recipient's own message that this one answers. */
  @Text() inReplyTo!: string | null;
  @Text() outcome!: Outcome | null;
  /** The instruction that it is about. */
  @Text() subject!: string | null;
  /** Its place among all messages in either direction. Earlier releases did not keep it. */
  @Serial() happened!: number | null;
  @Text() xml!: string;
  /** Once it is moved out, `xml` is only a note that says where it is. */
  @Instant() movedAt!: Date | null;
}
