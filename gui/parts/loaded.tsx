import { Group, Loader, Stack, Text } from '@mantine/core';
import type { UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Notice } from './notice';

/** When a refresh fails, the last answer stays in view, marked as out of date. */
export function Loaded<Answer>({
  query,
  children,
}: {
  query: UseQueryResult<Answer>;
  children: (answer: Answer) => ReactNode;
}): ReactNode {
  const { data, error } = query;
  return (
    <Stack>
      {error && (
        <Notice tone="bad">
          {error.message.replace(/\.?$/, '.')}{' '}
          {data === undefined
            ? 'Check the address, or choose a page from the menu.'
            : 'What you see may be out of date.'}
        </Notice>
      )}
      {data === undefined && !error && (
        <Group p="xl" justify="center" role="status" data-loading>
          <Loader size="sm" />
          <Text c="dimmed">Loading…</Text>
        </Group>
      )}
      {data !== undefined && children(data)}
    </Stack>
  );
}
