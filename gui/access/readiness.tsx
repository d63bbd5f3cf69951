import type { ReactNode } from 'react';
import { useParams } from 'react-router';
import type { ReadinessView } from '../../api/types';
import { ActionButton } from '../forms/action';
import type { Action } from '../forms/types';
import { type Column, Grid } from '../parts/grid';
import { Loaded } from '../parts/loaded';
import { Panel, Screen } from '../parts/screen';
import { path, useLive } from '../server';

const EXPERIENCES: Column<ReadinessView['experiences'][number]>[] = [
  { label: 'What', kind: 'prose', cell: ({ what }) => what },
  { label: 'Seen', cell: ({ isShown }) => (isShown ? 'Yes' : <b>Not yet</b>) },
  { label: 'How to try it', kind: 'prose', cell: ({ isShown, how }) => (isShown ? '' : how) },
];

const WARNINGS: Column<ReadinessView['warnings'][number]>[] = [
  { label: 'What to mend', kind: 'prose', cell: ({ remedy }) => remedy },
  { label: 'Where', kind: 'prose', cell: ({ path: place }) => place },
  { label: 'Rule', cell: ({ rule }) => rule },
  { label: 'Messages', kind: 'number', cell: ({ messages }) => messages },
];

const setProfile = ({ bic, profile }: ReadinessView): Action => ({
  title: 'Set profile',
  needs: 'parties:manage',
  intro: 'The strict profile refuses what the lenient one only warns of.',
  fields: [
    {
      name: 'profile',
      label: 'Profile',
      kind: 'choice',
      inWords: true,
      options: ['lenient', 'strict'],
      initial: profile,
    },
  ],
  request: (body) => ({ method: 'PUT', path: path`/parties/${bic}/profile`, body }),
});

function Readiness({ view }: { view: ReadinessView }): ReactNode {
  return (
    <Screen
      title={`Readiness of ${view.bic}`}
      about={`What its connector has been through, under the ${view.profile} profile`}
      actions={<ActionButton action={() => setProfile(view)} />}
    >
      <Panel title="What the strict profile would refuse">
        <Grid
          label="Warnings"
          columns={WARNINGS}
          rows={view.warnings}
          empty={
            view.judged === 0
              ? 'It has sent no message yet.'
              : `Nothing, in its latest ${view.judged} messages.`
          }
        />
      </Panel>
      {Object.entries({ flow: 'Flows', failure: 'Failures' }).map(([kind, title]) => (
        <Panel key={kind} title={title}>
          <Grid
            label={title}
            columns={EXPERIENCES}
            rows={view.experiences.filter((each) => each.kind === kind)}
            empty=""
          />
        </Panel>
      ))}
    </Screen>
  );
}

export function ReadinessPage(): ReactNode {
  const { bic = '' } = useParams();
  return (
    <Loaded query={useLive<ReadinessView>(path`/parties/${bic}/readiness`)}>
      {(view) => <Readiness view={view} />}
    </Loaded>
  );
}
