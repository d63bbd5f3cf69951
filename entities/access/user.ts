import { Entity } from 'typeorm';
import type { Holder } from '../../domain/access/holders';
import type { RoleName } from '../../domain/access/roles';
import { Flag, Json, Key, Text, TextList } from '../columns';

@Entity('party_user')
export class User {
  @Key() id!: string;
  @Text() party!: string;
  @TextList() roles!: RoleName[];
  @TextList() dataScope!: string[] | null;
  @Flag() active!: boolean;
  @Text() tokenHash!: string;
  @Text() passwordHash!: string | null;
  /** The subject of its client certificate, as `comparableDn` gives it. */
  @Text() distinguishedName!: string | null;
  @Json() holders!: Holder[];
}
