import { Group } from '@mantine/core';
import type { ReactNode } from 'react';
import type { NamedPoolView, TaskContextView, TaskView } from '../../api/types';
import { amount, moment, sentence, words } from '../format';
import { ActionButton } from '../forms/action';
import { Effect } from '../forms/outcome';
import type { Action } from '../forms/types';
import { Status, To, WorkflowLink } from '../parts/cells';
import { amountColumn, type Column, Grid } from '../parts/grid';
import { List } from '../parts/list';
import { Loaded } from '../parts/loaded';
import { Facts, Screen } from '../parts/screen';
import { PartyName } from '../reference-data/party-name';
import { path, useLive } from '../server';

const VERDICTS = { Approve: 'approved', Reject: 'rejected', Acknowledge: 'acknowledged' };

const HEADROOM: Column<NamedPoolView>[] = [
  { label: 'Pool', cell: ({ id }) => id },
  amountColumn('Collateral', ({ collateral }) => collateral),
  amountColumn('Credit', ({ credit }) => credit),
  amountColumn('Free value', ({ free }) => free),
];

function Context({ task }: { task: TaskView }): ReactNode {
  return (
    <Loaded query={useLive<TaskContextView>(path`/alerts/${task.id}/context`)}>
      {({ counterpartyName, pools, movement }) => (
        <>
          <div>
            <b>{counterpartyName}.</b> {sentence(task.text)}
          </div>
          {movement && (
            <Facts
              rows={[
                ['Security', movement.name],
                ['Nominal', amount(movement.quantity)],
                ['Value for the pool, EUR', amount(movement.value)],
              ]}
            />
          )}
          {movement?.pool && pools[0] ? (
            <Effect pool={pools[0].id} after={movement.pool} />
          ) : (
            pools.length > 0 && <Grid label="Its pools" columns={HEADROOM} rows={pools} empty="" />
          )}
        </>
      )}
    </Loaded>
  );
}

const decide = (task: TaskView, title: keyof typeof VERDICTS): Action => ({
  title,
  needs: 'tasks:decide',
  intro: <Context task={task} />,
  fields: [
    {
      name: 'reason',
      label: task.needsDecision ? 'Reason' : 'Note',
      optional: !task.needsDecision,
      ...(title === 'Reject' && { hint: 'The counterparty is told this' }),
    },
  ],
  request: (values) => ({
    path: path`/alerts/${task.id}/decision`,
    body: { ...values, verdict: VERDICTS[title] },
  }),
  isGrave: title === 'Reject',
});

const retry = ({ id, text }: TaskView): Action => ({
  title: 'Try again',
  needs: 'system:operate',
  intro: `${sentence(text)}. It goes on from its last good step.`,
  fields: [],
  request: () => ({ path: path`/alerts/${id}/retry` }),
});

function pageOf({ kind, subject, counterparty, pool }: TaskView): string {
  if (kind.startsWith('penalt')) return '/penalties';
  if (kind === 'merger-rejected') return '/mergers';
  if (pool !== null && kind === 'contingency-lending') return path`/pools/${pool}/requests`;
  if (kind === 'overdue') return '/expectations';
  if (pool !== null && /^(payment-rejected|debt-held|realisation-open|repayment-unconfirmed)$/.test(kind))
    return path`/pools/${pool}/debts`;
  if (pool !== null && /^(overdraft|interest)/.test(kind)) return path`/pools/${pool}/operations`;
  if (pool !== null && kind.startsWith('payment')) return path`/pools/${pool}/payments`;
  if (pool !== null) return path`/pools/${pool}/other`;
  if (kind === 'step-failed') return '/backlog';
  if (kind === 'held-claims') return path`/claim-files/${subject}`;
  if (kind === 'reconciliation-break') return '/breaks';
  if (kind === 'payment-mismatch' || kind === 'payment-unmatched') return '/corporate-events';
  if (kind === 'securities-missing') return path`/corporate-events/${subject}`;
  if (/^SEC\d{10}$/.test(subject)) return path`/instructions/${subject}`;
  return /^(margin-call|concentration|credit-line)/.test(kind)
    ? path`/pools/${subject}`
    : path`/parties/${counterparty}`;
}

function Verdict({ task }: { task: TaskView }): ReactNode {
  if (task.status !== 'open') {
    return (
      <>
        <Status of={task.status} /> {task.decidedBy}
      </>
    );
  }
  if (task.kind === 'step-failed') return <ActionButton size="compact-sm" action={() => retry(task)} />;
  const titles = task.needsDecision ? (['Approve', 'Reject'] as const) : (['Acknowledge'] as const);
  return (
    <Group gap="xs" justify="flex-end" wrap="nowrap">
      {titles.map((title) => (
        <ActionButton
          key={title}
          size="compact-sm"
          variant={title === 'Approve' ? 'filled' : 'default'}
          action={() => decide(task, title)}
        />
      ))}
    </Group>
  );
}

const COLUMNS: Column<TaskView>[] = [
  { label: 'Since', sort: 'at', cell: ({ at }) => moment(at) },
  {
    label: 'Counterparty',
    sort: 'counterparty',
    kind: 'prose',
    cell: ({ counterparty }) => <PartyName bic={counterparty} />,
  },
  {
    label: 'Task',
    sort: 'kind',
    kind: 'prose',
    cell: (task) => (
      <>
        <Group gap="sm">
          <To page={pageOf(task)}>{words(task.kind)}</To> <WorkflowLink id={task.workflowId} />
        </Group>
        {sentence(task.text)} {task.note && <i>“{task.note}”</i>}
      </>
    ),
  },
  { label: 'Decision', kind: 'actions', cell: (task) => <Verdict task={task} /> },
];

export function TasksPage(): ReactNode {
  const filters = [
    { name: 'status', options: ['open', 'approved', 'rejected', 'acknowledged', 'lapsed'], initial: 'open' },
  ];
  return (
    <Screen
      title="Tasks"
      about="Decisions and alerts. An alert closes by itself when its cause is gone, and an instruction that is undecided at the cut-off is rejected."
    >
      <List
        label="Tasks"
        path="/alerts"
        columns={COLUMNS}
        keyOf={({ id }) => id}
        search="tasks"
        filters={filters}
        empty="Nothing waits for you. New tasks appear here by themselves."
      />
    </Screen>
  );
}
