import { Entity } from 'typeorm';
import type { RoleName } from '../../domain/access/roles';
import { Key, Text, TextList } from '../columns';

@Entity('party_user')
export class User {
  @Key() id!: string;
  @Text() party!: string;
  @TextList() roles!: RoleName[];
  @TextList() dataScope!: string[] | null;
  @Text() tokenHash!: string;
}
