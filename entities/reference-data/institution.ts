import { Entity } from 'typeorm';
import { Flag, Key, Text } from '../columns';

@Entity()
export class Institution {
  @Key() riadCode!: string;
  @Text() name!: string;
  @Text() country!: string;
  @Text() category!: string | null;
  @Text() lei!: string | null;
  @Text() bic!: string | null;
  @Text() headRiadCode!: string | null;
}

@Entity()
export class CloseLink {
  @Key('bigint') id!: number;
  @Text() counterparty!: string;
  @Text() riadCode!: string | null;
  @Text() name!: string | null;
  /** Not established: the NCB decides on each mobilisation, and values are not touched. */
  @Flag() doubtful!: boolean;
}
