import { SimpleGrid } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Page, PartyView, SimulatorView } from '../../api/types';
import { words } from '../format';
import { ActionButton, ActionMenu } from '../forms/action';
import type { Action, Field } from '../forms/types';
import { Loaded } from '../parts/loaded';
import { Facts, Panel, Screen } from '../parts/screen';
import { type Change, useLive } from '../server';
import { controlling, type Schema } from './controls';

const TITLES = { t2s: 'T2S', clm: 'CLM', csd: 'CSD', tpa: 'Triparty agent' };
type Name = keyof typeof TITLES;

const LABELS: Partial<Record<string, string>> = {
  delayMilliseconds: 'Pause before each message, in milliseconds',
  repeat: 'Sends each message twice',
  reorder: 'Sends waiting messages newest first',
  down: 'Is down',
};

const labelOf = (control: string): string => LABELS[control] ?? words(control);

const put = (name: Name, body: object): Change => ({
  method: 'PUT',
  path: `/sandbox/simulators/${name}`,
  body,
});

const CONTROLLING = { needs: 'system:operate', isDirect: true } as const;

const changeBehaviour = (name: Name, { behaviour, choices }: SimulatorView): Action => ({
  ...CONTROLLING,
  title: `Change ${TITLES[name]}`,
  intro: 'It then reconsiders whatever it has left open.',
  fields: Object.entries(behaviour).map(([control, value]): Field => {
    const field = { name: control, label: labelOf(control) };
    if (typeof value === 'boolean') return { ...field, kind: 'check', initial: value };
    if (typeof value === 'number') return { ...field, kind: 'count', initial: String(value) };
    return {
      ...field,
      initial: value,
      ...(control in choices && { kind: 'choice', options: choices[control], inWords: true }),
    };
  }),
  request: (values) =>
    put(
      name,
      Object.fromEntries(
        Object.entries(values).map(([control, value]) => [
          control,
          typeof behaviour[control] === 'number' ? Number(value) : value,
        ]),
      ),
    ),
});

function Simulator({ name }: { name: Name }): ReactNode {
  const banks =
    useLive<Page<PartyView>>('/parties?type=counterparty&limit=1000').data?.items.map(({ bic }) => bic) ?? [];
  return (
    <Loaded query={useLive<SimulatorView>(`/sandbox/simulators/${name}`)}>
      {(state) => (
        <Panel
          title={TITLES[name]}
          actions={
            <>
              <ActionMenu
                size="compact-sm"
                label="Make happen"
                actions={Object.entries(state.actions).map(
                  ([control, schema]) =>
                    () =>
                      controlling(name, control, schema as Schema, banks),
                )}
              />
              <ActionButton size="compact-sm" action={() => changeBehaviour(name, state)} />
            </>
          }
        >
          <Facts
            rows={Object.entries(state.behaviour).map(([control, value]) => [
              labelOf(control),
              <span
                key={control}
                className={value === state.usualBehaviour[control] ? undefined : 'status waiting'}
              >
                {typeof value === 'boolean' ? (value ? 'Yes' : 'No') : words(String(value))}
              </span>,
            ])}
          />
        </Panel>
      )}
    </Loaded>
  );
}

export function SimulatorsPage(): ReactNode {
  return (
    <Screen
      title="Simulators"
      about="How the systems around the ECMS behave. What is not as usual is marked."
    >
      <SimpleGrid cols={{ base: 1, md: 2 }}>
        {(Object.keys(TITLES) as Name[]).map((name) => (
          <Simulator key={name} name={name} />
        ))}
      </SimpleGrid>
    </Screen>
  );
}
