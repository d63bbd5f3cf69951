import { z } from 'zod';
import { BIC_PATTERN, toBic11 } from '../domain/access/parties';
import { isIsoDate, parseMoment } from '../domain/dates';
import { Decimal, formatEuro } from '../domain/money';
import { ISIN_PATTERN } from '../domain/securities/asset';

/** Control characters have no place in a name, and PostgreSQL and XML cannot hold them all. */
export const text = (most: number): z.ZodString =>
  z
    .string()
    .min(1)
    .max(most)
    .regex(/^[^\p{Cc}\p{Cs}]*$/u, 'must not hold control characters');

export const id = text(35);
export const byId = z.object({ id: text(100) });
export const bic = z.string().regex(BIC_PATTERN, 'must be a BIC').transform(toBic11);
export const isin = z.string().regex(ISIN_PATTERN, 'must be an ISIN');
export const date = z.string().refine(isIsoDate, 'must be a date like 2022-12-29').meta({ format: 'date' });

export const instant = z
  .string()
  .max(40)
  .describe('Like 2022-12-30T08:00. Berlin time, unless it has an offset')
  .transform(parseMoment)
  .pipe(z.date('must be a time like 2022-12-30T08:00'));

export const reasons = z.array(z.object({ code: z.string(), text: z.string().optional() }));

const IN_QUOTES = 'must be a decimal in quotes, like "1500.25"';

export const decimal = z
  .string(IN_QUOTES)
  .regex(/^\+?\d{1,18}(\.\d{1,18})?$/, `${IN_QUOTES}, and not negative`)
  .transform((given) => new Decimal(given));

export const euro = decimal.refine(
  (amount) => amount.decimalPlaces() <= 2,
  'has more decimals than the 2 of EUR',
);

/** In answers. */
export const euroText = z.string().meta({ description: 'Euro, with two decimals', examples: ['7095893.38'] });
export const decimalText = z.string().meta({ description: 'An exact decimal' });
export const euroOrNull = (amount: Decimal | null): string | null => amount && formatEuro(amount);

export const count = (most: number, fallback: number): z.ZodDefault<z.ZodCoercedNumber> =>
  z.coerce.number().int().min(0).max(most).default(fallback);

export const byNumber = z.object({ id: z.coerce.number().int().min(1) });
