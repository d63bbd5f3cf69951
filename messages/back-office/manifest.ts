import { createHash } from 'node:crypto';
import { z } from 'zod';

export const MANIFEST = 'manifest.json';
export const SEAL = 'SEAL';

export const sha256Of = (content: Buffer): string => createHash('sha256').update(content).digest('hex');

export const manifestSchema = z.object({
  businessDate: z.string(),
  /** The seal of the business date before, which chains the days together. A seal is the SHA-256 of a manifest. */
  previousSeal: z.string().nullable(),
  files: z.array(z.object({ name: z.string().regex(/^[\w.-]+$/), rows: z.number(), sha256: z.string() })),
});
export type Manifest = z.output<typeof manifestSchema>;
