import { Entity } from 'typeorm';
import { Bytes, Instant, Key, Serial, Text } from '../columns';

/** A message as it arrived. It is unique by sender and BizMsgIdr. */
@Entity()
export class InboundMessage {
  @Key('bigint') id!: number;
  @Text() sender!: string;
  @Text() messageId!: string;
  @Text() type!: string;
  @Text() userId!: string;
  @Instant() receivedAt!: Date;
  @Text() contentHash!: string;
  /** Once it is moved out, only a note that says where it is. */
  @Bytes() raw!: Buffer;
  /** The instruction that it is about. */
  @Text() subject!: string | null;
  /** Its place among all messages in either direction. Earlier releases did not keep it. */
  @Serial() happened!: number | null;
  /** The record whose workflow has yet to read this message. */
  @Text() unreadBy!: string | null;
}

/** A head.002 file as it arrived. Its members are stored as messages too. */
@Entity()
export class InboundFile {
  @Key() sender!: string;
  @Key() contentHash!: string;
  @Text() fileId!: string;
  @Instant() receivedAt!: Date;
  @Bytes() raw!: Buffer;
}
