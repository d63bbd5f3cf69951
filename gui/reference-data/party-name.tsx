import type { ReactNode } from 'react';
import type { Page, PartyView } from '../../api/types';
import { path, useLive } from '../server';
const REFRESH_MS = 300_000;

/** The BIC, until the name is known, or if the user may not know it. */
export function PartyName({ bic }: { bic: string }): ReactNode {
  const found = useLive<Page<PartyView>>(path`/parties?search=${bic}&limit=1`, {
    refreshMs: REFRESH_MS,
  }).data;
  return <span title={bic}>{found?.items.find((party) => party.bic === bic)?.name ?? bic}</span>;
}
