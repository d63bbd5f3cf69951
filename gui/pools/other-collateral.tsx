import { Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { DealView, DecreaseView, ExternalCollateralView, PoolView } from '../../api/types';
import { amount, date, describeReasons, moment } from '../format';
import { ActionButton } from '../forms/action';
import { type Action, asFeedRow, textOf } from '../forms/types';
import { Named, Status, WorkflowLink } from '../parts/cells';
import { amountColumn, type Column } from '../parts/grid';
import { List } from '../parts/list';
import { path, useLive } from '../server';
import { useMe } from '../shell/session';

const setAgents = (pool: string, agents: string[]): Action => ({
  title: 'Set triparty agents',
  needs: 'parties:manage',
  fields: [
    { name: 'agents', label: 'BICs', optional: true, initial: agents.join(' '), hint: 'Separated by spaces' },
  ],
  request: (values) => ({
    method: 'PUT',
    path: path`/pools/${pool}/triparty-agents`,
    body: {
      agents: textOf(values.agents)
        .split(/[\s,]+/)
        .filter(Boolean),
    },
  }),
});

const reportTotal = (pool: string): Action => ({
  title: 'Report an external total',
  needs: 'totals:report',
  intro: 'It replaces the last total of its type, whatever the cover.',
  fields: [
    { name: 'type', label: 'Type' },
    { name: 'amount', label: 'After haircuts, EUR', kind: 'amount' },
  ],
  request: (values) => asFeedRow('external-collateral', { pool, ...values }),
});

const instructSimulatedAgent = ({ id: pool, counterparty }: PoolView): Action => ({
  title: 'Instruct the simulated agent',
  needs: 'system:operate',
  intro: 'As the bank would. A new id opens a transaction, and zero closes one.',
  fields: [
    { name: 'id', label: 'Transaction' },
    { name: 'amount', label: 'New amount, EUR', kind: 'amount' },
  ],
  request: (values) => ({
    method: 'PUT',
    path: '/sandbox/simulators/tpa',
    body: { transactions: [{ ...values, pool, counterparty }] },
  }),
  isDirect: true,
});

const DEALS: Column<DealView>[] = [
  {
    label: 'Transaction',
    sort: 'reference',
    cell: ({ reference, agent }) => <Named detail={agent}>{reference}</Named>,
  },
  {
    label: 'Last stocks',
    kind: 'prose',
    cell: ({ stockDate, stocks }) =>
      stocks.length > 0 &&
      `${stockDate === null ? 'Opened with' : date(stockDate)}: ${stocks.map(({ isin, quantity }) => `${amount(quantity)} ${isin}`).join(', ')}`,
  },
  amountColumn('Amount', ({ exposure }) => exposure, 'exposure'),
  amountColumn('Securities worth', ({ held }) => held, 'held'),
  amountColumn('Value, EUR', ({ value }) => value, 'value'),
  { label: 'Status', cell: ({ status, realised }) => <Status of={realised ? 'realised' : status} /> },
];

const DECREASES: Column<DecreaseView>[] = [
  { label: 'Alleged', sort: 'arrival', cell: ({ receivedAt }) => moment(receivedAt) },
  { label: 'Transaction', sort: 'deal', cell: ({ transaction }) => transaction },
  amountColumn('New amount', ({ newAmount }) => newAmount, 'newAmount'),
  { label: 'Status', sort: 'status', cell: ({ status }) => <Status of={status} /> },
  { label: 'Reason', kind: 'prose', cell: ({ reasons }) => describeReasons(reasons) },
  { label: 'Workflow', kind: 'actions', cell: ({ workflowId }) => <WorkflowLink id={workflowId} /> },
];

const TOTALS: Column<ExternalCollateralView>[] = [
  { label: 'Type', sort: 'type', cell: ({ type }) => type },
  { label: 'Reported', sort: 'reportedAt', cell: ({ reportedAt }) => moment(reportedAt) },
  amountColumn('Value, EUR', (total) => total.amount, 'amount'),
];

export function OtherCollateral({ pool }: { pool: PoolView }): ReactNode {
  const { isSandbox } = useMe();
  const base = path`/pools/${pool.id}`;
  const agents = useLive<{ agents: string[] }>(`${base}/triparty-agents`).data?.agents;
  return (
    <>
      {agents && (
        <Group gap="xs">
          <Text size="sm" c="dimmed" mr="auto">
            {agents.length > 0
              ? `The bank instructs its triparty agent: ${agents.join(', ')}`
              : 'The NCB has set no triparty agent for this pool'}
          </Text>
          {isSandbox && <ActionButton size="compact-sm" action={() => instructSimulatedAgent(pool)} />}
          <ActionButton size="compact-sm" action={() => setAgents(pool.id, agents)} />
          <ActionButton size="compact-sm" action={() => reportTotal(pool.id)} />
        </Group>
      )}
      <List
        label="Triparty transactions"
        prefix="deals-"
        path={`${base}/triparty`}
        columns={DEALS}
        empty="A transaction appears when the agent reports it."
      />
      <List
        label="Decreases"
        prefix="decreases-"
        path={`${base}/triparty-decreases`}
        columns={DECREASES}
        empty="A decrease appears when the agent alleges it."
      />
      <List
        label="External collateral"
        prefix="external-"
        path={`${base}/external-collateral`}
        columns={TOTALS}
        empty="The NCB has reported none."
      />
    </>
  );
}
