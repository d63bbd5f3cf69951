import type { ReactNode } from 'react';
import type { ClaimPolicyView } from '../../api/types';
import { percent, words } from '../format';
import { ActionButton } from '../forms/action';
import type { Action } from '../forms/types';
import { type Column, Grid } from '../parts/grid';
import { Facts, Panel } from '../parts/screen';
import { path, useLive } from '../server';
const changePolicy = (ncb: string, policy: ClaimPolicyView): Action => ({
  title: 'Change what is admitted',
  needs: 'limits:set',
  intro: 'Every pool is revalued at once. The haircuts are loaded under Feeds.',
  fields: [
    {
      name: 'additionalUpToPercent',
      label: 'Default probability up to, %',
      kind: 'percent',
      optional: true,
      initial: policy.additionalUpToPercent,
      hint: 'Leave it empty to admit no additional claims',
    },
    {
      name: 'inContingencyPools',
      label: 'Contingency pools admit credit claims',
      kind: 'check',
      initial: policy.inContingencyPools,
    },
  ],
  request: (values) => ({
    method: 'PUT',
    path: path`/parties/${ncb}/claim-policy`,
    body: { additionalUpToPercent: null, ...values },
  }),
});

const HAIRCUTS: Column<ClaimPolicyView['haircuts'][number]>[] = [
  { label: 'Default probability up to', kind: 'number', cell: ({ upToPercent }) => percent(upToPercent) },
  { label: 'Interest', cell: ({ interestType }) => words(interestType ?? 'any') },
  {
    label: 'Years',
    cell: ({ yearsFrom, yearsTo }) =>
      yearsTo === null ? `${yearsFrom} and more` : `${yearsFrom} to ${yearsTo}`,
  },
  { label: 'Haircut', kind: 'number', cell: (cell) => percent(cell.percent) },
];

export function ClaimPolicy({ ncb }: { ncb: string }): ReactNode {
  const policy = useLive<ClaimPolicyView>(path`/parties/${ncb}/claim-policy`).data;
  if (!policy) return null;
  const most = policy.additionalUpToPercent;
  return (
    <Panel
      title="What the NCB admits"
      actions={<ActionButton size="compact-sm" action={() => changePolicy(ncb, policy)} />}
    >
      <Facts
        rows={[
          [
            'Additional credit claims',
            most === null ? 'No' : `Up to a default probability of ${percent(most)}`,
          ],
          ['Credit claims in contingency pools', policy.inContingencyPools ? 'Yes' : 'No'],
        ]}
      />
      {most !== null && (
        <Grid
          label="Haircuts of additional claims"
          columns={HAIRCUTS}
          rows={policy.haircuts}
          empty="No haircuts are loaded, so no additional claim counts yet."
        />
      )}
    </Panel>
  );
}
