import type { ReactNode } from 'react';
import type { PartyView } from '../../api/types';
import { path, useLive } from '../server';
const REFRESH_MS = 300_000;

/** The BIC, until the name is known, or if the user may not know it. */
export function PartyName({ bic }: { bic: string }): ReactNode {
  const party = useLive<PartyView>(path`/parties/${bic}`, { refreshMs: REFRESH_MS }).data;
  return <span title={bic}>{party?.name ?? bic}</span>;
}
