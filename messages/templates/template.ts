import { z } from 'zod';
import { ECMS_BIC } from '../../domain/access/parties';
import type { IsoDate } from '../../domain/dates';
import { Decimal } from '../../domain/money';
import type { Header } from '../gateway/header';
import { type Draft, writeMessage } from '../gateway/message';

/** Whose message it is. A template takes from here whatever its fields leave open. */
export interface Setting {
  /** The BizMsgIdr, which is also the default reference. */
  id: string;
  bic: string;
  ncb: string;
  riadCode: string;
  pool: string;
  account: string;
  today: IsoDate;
}

/** A message as a bank would send it, from a few fields. It checks only their form, so that it can be wrong on purpose. */
export interface Template<Fields = unknown> {
  about: string;
  fields: z.ZodType<Fields>;
  write(fields: Fields, setting: Setting): Draft;
}

export const template = <Fields>(definition: Template<Fields>): Template => definition;

/** YAML lets a reference or an amount go without quotes. */
export const text = z.union([z.string(), z.number()]).transform(String);

export const decimal = text
  .pipe(z.string().regex(/^-?\d{1,30}(\.\d{1,30})?$/, 'must be a decimal like 1500.25'))
  .transform((given) => new Decimal(given));

export function writeFromTemplate(
  chosen: Template,
  fields: unknown,
  setting: Setting,
  header: Partial<Header> = {},
): string {
  const { id, bic: from, ncb, today } = setting;
  const draft = chosen.write(chosen.fields.parse(fields), setting);
  return writeMessage(
    {
      from,
      to: ECMS_BIC,
      ncb,
      id,
      createdAt: `${today}T07:00:00Z`,
      member: { service: 'ECMS', user: 'A2A' },
      ...header,
    },
    { ...draft, type: header.type ?? draft.type },
  );
}
