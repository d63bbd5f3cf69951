import { Button, Group, Menu, Text } from '@mantine/core';
import { IconChevronDown } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import type { DayView } from '../../api/types';
import { date, timeOfDay, words } from '../format';
import { useOpenAction } from '../forms/action';
import type { Action } from '../forms/types';
import { change, useLive } from '../server';
import { signInAsDemoUser, startOver, useDemoUsers, useMe } from './session';

function Figure({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <div>
      <Text size="xs" c="dimmed" lh={1.2} truncate>
        {label}
      </Text>
      <Text size="sm" fw={600} lh={1.3} truncate>
        {children}
      </Text>
    </div>
  );
}

export function Clock(): ReactNode {
  const { businessDate, now, isSandbox } = useMe();
  const cutOff = useLive<DayView>('/day').data?.events.find(
    ({ name, status }) => name.endsWith('cut-off') && status === 'planned',
  );
  return (
    <Group gap="md" wrap="nowrap" miw={0}>
      <Figure label="Business date">{date(businessDate)}</Figure>
      <Figure label={isSandbox ? 'Sandbox time' : 'Berlin time'}>{timeOfDay(now)}</Figure>
      {cutOff && (
        <Figure label="Next cut-off">
          {timeOfDay(cutOff.at)}
          <Text
            span
            inherit
            visibleFrom="md"
          >{` ${words(cutOff.name.replace('-cut-off', '')).toLowerCase()}`}</Text>
        </Figure>
      )}
    </Group>
  );
}

const CHANGE_PASSWORD: Action = {
  title: 'Change password',
  intro: 'You then sign in again with the new one.',
  fields: [
    { name: 'current', label: 'Current password', kind: 'password' },
    { name: 'password', label: 'New password', kind: 'password', hint: 'At least 12 characters' },
  ],
  request: (body) => ({ path: '/me/password', body }),
  isDirect: true,
};

export function UserMenu(): ReactNode {
  const me = useMe();
  const demoUsers = useDemoUsers().filter(({ id }) => id !== me.id);
  const open = useOpenAction();
  return (
    <Menu position="bottom-end" withInitialFocusPlaceholder={false}>
      <Menu.Target>
        <Button variant="default" rightSection={<IconChevronDown size={14} />} style={{ flexShrink: 0 }}>
          {me.id}
        </Button>
      </Menu.Target>
      <Menu.Dropdown>
        {demoUsers.length > 0 && <Menu.Label>Switch to a demo user</Menu.Label>}
        {demoUsers.map(({ id, description }) => (
          <Menu.Item
            key={id}
            onClick={() => void signInAsDemoUser(id).finally(startOver)}
            rightSection={
              <Text size="xs" c="dimmed">
                {description}
              </Text>
            }
          >
            {id}
          </Menu.Item>
        ))}
        {demoUsers.length > 0 && <Menu.Divider />}
        <Menu.Item onClick={() => open(CHANGE_PASSWORD)}>Change password</Menu.Item>
        <Menu.Item onClick={() => void change({ path: '/session/end' }).finally(startOver)}>
          Sign out
        </Menu.Item>
      </Menu.Dropdown>
    </Menu>
  );
}
