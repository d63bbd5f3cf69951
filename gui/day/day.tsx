import { Group } from '@mantine/core';
import type { ReactNode } from 'react';
import type { DayView, EventView } from '../../api/types';
import { date, moment, words } from '../format';
import { ActionButton } from '../forms/action';
import type { Action } from '../forms/types';
import { Status, WorkflowLink } from '../parts/cells';
import { Grid, type Column } from '../parts/grid';
import { Loaded } from '../parts/loaded';
import { Panel, Screen } from '../parts/screen';
import { path, useLive } from '../server';
import { useMe } from '../shell/session';

const needs = 'system:operate';

const moveEvent = ({ businessDate, name, at }: EventView): Action => ({
  title: `Move ${words(name).toLowerCase()}`,
  needs,
  intro: 'Events keep their order. Every party is told by camt.019.',
  fields: [{ name: 'at', label: 'Berlin time', kind: 'time', initial: at.slice(0, 16) }],
  request: (body) => ({ method: 'PUT', path: path`/day/${businessDate}/events/${name}`, body }),
});

const moveClock = (title: string, to: string | undefined): Action => ({
  title,
  needs,
  intro: 'Every event on the way runs. The clock cannot go back.',
  fields: [{ name: 'to', label: 'To, in Berlin time', kind: 'time', initial: to?.slice(0, 16) }],
  request: (body) => ({ path: '/sandbox/clock', body }),
  isDirect: true,
});

function progressOf({
  status,
  finishedAt,
  progress: { stage, stagesDone, pagesDone },
}: EventView): string | null {
  if (status !== 'running') return finishedAt && `Finished ${moment(finishedAt)}`;
  return `${stagesDone.length} stages done${stage === null ? '' : `; ${words(stage).toLowerCase()}, page ${pagesDone + 1}`}`;
}

const COLUMNS: Column<EventView>[] = [
  { label: 'Time', cell: ({ at }) => moment(at) },
  { label: 'Event', cell: ({ name }) => words(name) },
  { label: 'Status', cell: ({ status }) => <Status of={status} /> },
  { label: 'Progress', cell: progressOf },
  {
    label: 'Actions',
    kind: 'actions',
    cell: (event) =>
      event.status === 'planned' ? (
        <ActionButton size="compact-sm" label="Move" action={() => moveEvent(event)} />
      ) : (
        <WorkflowLink id={event.status === 'running' || event.finishedAt ? event.workflowId : null} />
      ),
  },
];

export function DayPage(): ReactNode {
  const { isSandbox } = useMe();
  return (
    <Loaded query={useLive<DayView>('/day')}>
      {({ events, now }) => (
        <Screen
          title="The day"
          about={`It is ${moment(now)} in Berlin. A business date begins on the evening before it.`}
          actions={
            isSandbox && (
              <Group gap="xs">
                <ActionButton
                  action={() =>
                    moveClock('To the next event', events.find(({ status }) => status === 'planned')?.at)
                  }
                />
                <ActionButton
                  variant="filled"
                  action={() =>
                    moveClock('To the next morning', `${events.at(-1)?.businessDate ?? ''}T08:00`)
                  }
                />
              </Group>
            )
          }
        >
          {[...new Set(events.map(({ businessDate }) => businessDate))].map((day) => (
            <Panel key={day} title={`Business date ${date(day)}`}>
              <Grid
                label={`Events of ${date(day)}`}
                columns={COLUMNS}
                rows={events.filter(({ businessDate }) => businessDate === day)}
                empty=""
              />
            </Panel>
          ))}
        </Screen>
      )}
    </Loaded>
  );
}
