import { z } from 'zod';
import type { Transaction } from '../../activities/ledger/transaction';
import { indexBy } from '../../domain/collections';
import { formatEuro, inEuros } from '../../domain/money';
import type { PoolFigures } from '../../domain/pools/figures';
import type { ContentName, FeedEntry } from '../../entities/reference-data/feed-contents';
import { euroText } from '../schemas';

const MOST_EXAMPLES = 10;
const MOST_POOLS = 100;
const MOST_WARNINGS = 100;

const figuresSchema = z.object({
  collateral: euroText,
  credit: euroText,
  free: euroText,
  marginCall: euroText,
});
const examples = z.array(z.string());

export const effectSchema = z
  .object({
    added: z.number().int(),
    changed: z.number().int(),
    dropped: z.number().int(),
    examples: z
      .object({ added: examples, changed: examples, dropped: examples })
      .describe(`The first ${MOST_EXAMPLES} of each`),
    poolsChanged: z.number().int(),
    pools: z
      .array(z.object({ id: z.string(), before: figuresSchema, after: figuresSchema }))
      .describe(`Up to ${MOST_POOLS}, those with the least free value afterwards first`),
    warnings: z
      .array(z.string())
      .describe('What would fall short or wait. The file can be loaded all the same'),
  })
  .describe("In a trial only: what the file would do, at today's values");
export type EffectView = z.output<typeof effectSchema>;

interface PoolChange {
  before: PoolFigures;
  after: PoolFigures;
}

function viewFigures({ collateral, credit, free, marginCall }: PoolFigures): z.output<typeof figuresSchema> {
  return {
    collateral: formatEuro(collateral),
    credit: formatEuro(credit),
    free: formatEuro(free),
    marginCall: formatEuro(marginCall),
  };
}

/** Gathers what a file does in a transaction that will be rolled back. */
export class Effect {
  readonly rows = { added: [] as string[], changed: [] as string[], dropped: [] as string[] };
  private readonly pools = new Map<string, PoolChange>();
  private readonly warnings: string[] = [];
  /** Pools that have a warning of their own. */
  private readonly explained = new Set<string>();

  constructor(private readonly tx: Transaction) {
    tx.onPoolChange = (pool, before) => this.notePool(pool.id, { before, after: pool.figures() });
  }

  notePool(id: string, { before, after }: PoolChange): void {
    this.pools.set(id, { before: this.pools.get(id)?.before ?? before, after });
  }

  warn(text: string, aboutPool?: string | null): void {
    this.warnings.push(text);
    if (aboutPool) this.explained.add(aboutPool);
  }

  /** Compares what the feed keeps before and after `load`. */
  async watchRows<Result>(kind: ContentName, within: string[], load: () => Promise<Result>): Promise<Result> {
    const labelOf = ({ key, label }: FeedEntry): string => label ?? key;
    const before = indexBy(await this.tx.db.feeds.contentsOf(kind, within), ({ key }) => key);
    const result = await load();
    for (const entry of await this.tx.db.feeds.contentsOf(kind, within)) {
      const old = before.get(entry.key);
      if (old?.state !== entry.state) this.rows[old ? 'changed' : 'added'].push(labelOf(entry));
      before.delete(entry.key);
    }
    this.rows.dropped = [...before.values()].map(labelOf);
    return result;
  }

  view(): EffectView {
    const { added, changed, dropped } = this.rows;
    const first = (keys: string[]): string[] => keys.toSorted().slice(0, MOST_EXAMPLES);
    const pools = [...this.pools]
      .filter(
        ([, { before, after }]) => !before.collateral.eq(after.collateral) || !before.credit.eq(after.credit),
      )
      .sort(([, a], [, b]) => a.after.free.comparedTo(b.after.free));
    const calls = pools
      .filter(([id, { before, after }]) => after.marginCall.gt(before.marginCall) && !this.explained.has(id))
      .map(([id, { after }]) => `Pool ${id} would have a margin call of ${inEuros(after.marginCall)}`);
    const warnings = [...this.warnings, ...calls];
    const untold = warnings.splice(MOST_WARNINGS).length;
    return {
      added: added.length,
      changed: changed.length,
      dropped: dropped.length,
      examples: { added: first(added), changed: first(changed), dropped: first(dropped) },
      poolsChanged: pools.length,
      pools: pools
        .slice(0, MOST_POOLS)
        .map(([id, { before, after }]) => ({ id, before: viewFigures(before), after: viewFigures(after) })),
      warnings: untold > 0 ? [...warnings, `There are ${untold} more warnings`] : warnings,
    };
  }
}
