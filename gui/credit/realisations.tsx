import type { ReactNode } from 'react';
import type { Page, RealisationView } from '../../api/types';
import { date } from '../format';
import type { Action } from '../forms/types';
import { amountColumn, type Column, Grid } from '../parts/grid';
import { Panel } from '../parts/screen';
import { path, useLive } from '../server';

export const bookProceeds = (pool: string): Action => ({
  title: 'Book the proceeds',
  needs: 'counterparties:control',
  intro:
    'They repay interest, then principal. A surplus goes back, and a rest stays owed. This ends the realisation.',
  fields: [
    {
      name: 'amount',
      label: 'Fetched, EUR',
      kind: 'amount',
      hint: 'Without the cash and deposits that were taken',
    },
    { name: 'reason', label: 'Reason' },
    {
      name: 'confirmed',
      label: 'It is right, although it is more than twice the value taken',
      kind: 'check',
      optional: true,
    },
  ],
  request: (body) => ({ path: path`/pools/${pool}/realisation/proceeds`, body }),
  isGrave: true,
  leadsTo: () => path`/pools/${pool}/debts`,
});

const TAKEN = {
  securities: 'Securities taken',
  creditClaims: 'Credit claims taken',
  triparty: 'Triparty collateral taken',
  external: 'External collateral taken',
  cash: 'Cash and deposits taken',
} as const;

const BOOKED = {
  fetched: 'Fetched by the NCB',
  interest: 'Interest repaid',
  principal: 'Principal and other debts repaid',
  surplus: 'Surplus returned',
  rest: 'Rest owed at the booking',
} as const;

type Line = [figure: keyof typeof TAKEN | keyof typeof BOOKED, label: string];

function Statement({ realisation }: { realisation: RealisationView }): ReactNode {
  const { id, startedOn, bookedOn } = realisation;
  const lines = Object.entries({ ...TAKEN, ...(bookedOn !== null && BOOKED) }) as Line[];
  const columns: Column<Line>[] = [
    { label: 'Item', cell: ([, label]) => label },
    amountColumn('EUR', ([figure]) => realisation[figure]),
  ];
  return (
    <Panel
      title={`Realisation of ${date(startedOn)}, ${bookedOn === null ? 'open' : `booked on ${date(bookedOn)}`}`}
    >
      <Grid label={`Statement ${id}`} columns={columns} rows={lines} empty="" />
    </Panel>
  );
}

export function Realisations({ pool }: { pool: string }): ReactNode {
  const { data } = useLive<Page<RealisationView>>(path`/pools/${pool}/realisations`);
  return data?.items.map((realisation) => <Statement key={realisation.id} realisation={realisation} />);
}
