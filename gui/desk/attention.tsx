import { Button, Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link, useLocation } from 'react-router';
import type { AttentionView } from '../../api/types';
import { words } from '../../domain/typing/names';
import { moment, sentence, timeOfDay } from '../format';
import { To } from '../parts/cells';
import { Loaded } from '../parts/loaded';
import { Notice } from '../parts/notice';
import { Panel } from '../parts/screen';
import { useLive } from '../server';
import { useMe } from '../shell/session';

/** A forecast values every position thirty times. */
const FORECAST_REFRESH_MS = 60_000;

interface Attention {
  items: AttentionView[];
}

function Deadline({ due }: { due: string }): ReactNode {
  const isToday = due.startsWith(useMe().now.slice(0, 10));
  return <>By {isToday ? `${timeOfDay(due)} today` : moment(due)}</>;
}

function Matter({ item: { kind, text, due, link, action, isUrgent } }: { item: AttentionView }): ReactNode {
  return (
    <li className={isUrgent ? 'urgent' : undefined}>
      <div>
        <Group gap="xs" mb={2}>
          <Text fw={650} size="sm">
            {words(kind)}
          </Text>
          {due && (
            <span className={`status ${isUrgent ? 'bad' : ''}`}>
              <Deadline due={due} />
            </span>
          )}
        </Group>
        <Text size="sm">{sentence(text)}</Text>
      </div>
      <Button component={Link} to={link} variant={isUrgent ? 'filled' : 'default'}>
        {action}
      </Button>
    </li>
  );
}

export function AttentionList(): ReactNode {
  const coming = useLive<Attention>('/attention?part=forecast', { refreshMs: FORECAST_REFRESH_MS });
  return (
    <Panel title="What needs you">
      <Loaded query={useLive<Attention>('/attention?part=present')}>
        {({ items }) => {
          const all = [
            ...items.filter(({ isUrgent }) => isUrgent),
            ...(coming.data?.items ?? []),
            ...items.filter(({ isUrgent }) => !isUrgent),
          ];
          return (
            <>
              {all.length > 0 && (
                <ul className="matters">
                  {all.map((item) => (
                    <Matter key={item.link + item.text} item={item} />
                  ))}
                </ul>
              )}
              {coming.error && (
                <Notice tone="bad">The coming days could not be looked at. {coming.error.message}</Notice>
              )}
              {coming.isPending && (
                <Text size="sm" c="dimmed" role="status">
                  Looking at the coming days…
                </Text>
              )}
              {all.length === 0 && coming.isSuccess && <Notice tone="good">Nothing needs you now.</Notice>}
            </>
          );
        }}
      </Loaded>
    </Panel>
  );
}

/** On every page but the one that lists them all. */
export function UrgentBanner(): ReactNode {
  const { pathname } = useLocation();
  const [first, ...others] =
    useLive<Attention>(pathname === '/' ? null : '/attention?part=urgent').data?.items ?? [];
  if (!first) return null;
  return (
    <aside className="notice bad banner" aria-label="Urgent">
      <span>
        <b>
          {first.due && (
            <>
              <Deadline due={first.due} />.{' '}
            </>
          )}
        </b>
        {sentence(first.text).split(/(?<=\.) (?=[A-Z])/)[0]}
      </span>
      <span>
        {!first.link.startsWith(`${pathname}?`) && <To page={first.link}>{first.action}</To>}
        {others.length > 0 && <To page="/">{`${others.length} more`}</To>}
      </span>
    </aside>
  );
}
