import { z } from 'zod';
import type { Preview } from '../../activities/ledger/preview';
import { formatEuro } from '../../domain/money';
import { euroText, reasons } from '../schemas';

export const previewSchema = z
  .object({
    refusals: reasons,
    notes: z.array(z.string()),
    pool: z
      .object({
        collateral: euroText,
        credit: euroText,
        free: euroText,
        creditLine: z.object({ suggested: euroText }),
      })
      .nullable(),
  })
  .describe('In a trial only: what the request would come to');
export type PreviewView = z.output<typeof previewSchema>;

export function viewPreview(preview: Preview | undefined): PreviewView | undefined {
  if (!preview) return undefined;
  const { refusals, notes, figures } = preview;
  const pool = figures && {
    collateral: formatEuro(figures.collateral),
    credit: formatEuro(figures.credit),
    free: formatEuro(figures.free),
    creditLine: { suggested: formatEuro(figures.creditLine) },
  };
  return { refusals, notes, pool };
}
