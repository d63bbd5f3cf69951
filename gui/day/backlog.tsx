import { SimpleGrid } from '@mantine/core';
import type { ReactNode } from 'react';
import type { BacklogView } from '../../api/types';
import { amount } from '../format';
import { WorkflowLink } from '../parts/cells';
import { amountColumn, Grid, type Column } from '../parts/grid';
import { Loaded } from '../parts/loaded';
import { Panel, Screen, Tile } from '../parts/screen';
import { useLive } from '../server';

const WAKEUPS: Column<BacklogView['wakeups']['oldest'][number]>[] = [
  { label: 'Process', kind: 'prose', cell: ({ workflowId }) => workflowId },
  { label: 'Message', cell: ({ messageId }) => messageId },
  amountColumn('Times woken', ({ tries }) => String(tries)),
  { label: 'Actions', kind: 'actions', cell: ({ workflowId }) => <WorkflowLink id={workflowId} /> },
];

const OUTBOXES: Column<BacklogView['outboxes'][number]>[] = [
  { label: 'Recipient', kind: 'prose', cell: ({ recipient, name }) => `${name}, ${recipient}` },
  amountColumn('Written', ({ sent }) => String(sent)),
  amountColumn('Not yet taken', ({ waiting }) => String(waiting)),
  {
    label: 'Delivery',
    kind: 'prose',
    cell: ({ pushUrl, pushFailure }) =>
      pushUrl === null ? 'Collects' : `Pushed to ${pushUrl}. ${pushFailure ?? ''}`,
  },
];

export function BacklogPage(): ReactNode {
  return (
    <Screen
      title="Backlog"
      about="What has come in and not been dealt with, and what has gone out and not been taken"
    >
      <Loaded query={useLive<BacklogView>('/backlog')}>
        {({ inbox, wakeups, outboxes }) => (
          <>
            <SimpleGrid cols={3}>
              <Tile label="Messages received" value={amount(String(inbox.received))} />
              <Tile label="Not yet read" value={amount(String(inbox.unread))} />
              <Tile label="Processes to wake" value={amount(String(wakeups.total))} />
            </SimpleGrid>
            <Panel title="Inbox">
              <Grid
                label="Waiting processes"
                columns={WAKEUPS}
                rows={wakeups.oldest}
                empty="Nothing waits. If this list grows, check Temporal and the worker."
              />
            </Panel>
            <Panel title="Outboxes">
              <Grid label="Outboxes" columns={OUTBOXES} rows={outboxes} empty="Nothing has been sent yet." />
            </Panel>
          </>
        )}
      </Loaded>
    </Screen>
  );
}
