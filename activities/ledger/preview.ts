import type { PoolFigures } from '../../domain/pools/figures';
import type { Reason } from '../../domain/rules';

/** What a request would come to. */
export interface Preview {
  refusals: Reason[];
  notes: string[];
  /** The pool once it has settled. Null if it is refused. */
  figures: PoolFigures | null;
}
