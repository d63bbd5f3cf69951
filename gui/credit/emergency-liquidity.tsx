import type { ReactNode } from 'react';
import type { EmergencyLiquidityView } from '../../api/types';
import { moment } from '../format';
import { ActionButton } from '../forms/action';
import { type Action, asFeedRow } from '../forms/types';
import { amountColumn, type Column } from '../parts/grid';
import { List } from '../parts/list';
import { Screen } from '../parts/screen';
import { PartyName } from '../reference-data/party-name';

const report = (): Action => ({
  title: 'Report totals',
  needs: 'totals:report',
  intro: "They replace the counterparty's last ones.",
  fields: [
    { name: 'counterparty', label: "Counterparty's BIC" },
    { name: 'credit', label: 'Credit, EUR', kind: 'amount' },
    { name: 'collateral', label: 'Collateral, EUR', kind: 'amount' },
  ],
  request: (values) => asFeedRow('emergency-liquidity', values),
});

const COLUMNS: Column<EmergencyLiquidityView>[] = [
  {
    label: 'Counterparty',
    sort: 'counterparty',
    kind: 'prose',
    cell: ({ counterparty }) => <PartyName bic={counterparty} />,
  },
  { label: 'Reported', sort: 'reportedAt', cell: ({ reportedAt }) => moment(reportedAt) },
  amountColumn('Credit, EUR', ({ credit }) => credit, 'credit'),
  amountColumn('Collateral, EUR', ({ collateral }) => collateral, 'collateral'),
];

export function EmergencyLiquidityPage(): ReactNode {
  return (
    <Screen
      title="Emergency liquidity assistance"
      about="It is managed elsewhere, and counts for no pool"
      actions={<ActionButton variant="filled" action={report} />}
    >
      <List label="Totals" path="/emergency-liquidity" columns={COLUMNS} empty="None has been reported." />
    </Screen>
  );
}
