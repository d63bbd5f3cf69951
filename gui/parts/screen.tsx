import { Group, Paper, Stack, Text, Title } from '@mantine/core';
import { useDocumentTitle } from '@mantine/hooks';
import type { ReactNode } from 'react';

interface Titled {
  title: string;
  about?: ReactNode;
  actions?: ReactNode;
  children?: ReactNode;
}

export function Screen({ title, about, actions, children }: Titled): ReactNode {
  useDocumentTitle(`${title} · OpenECMS`);
  return (
    <Stack maw={1500}>
      <Group justify="space-between" align="flex-start">
        <div>
          <Title style={{ overflowWrap: 'anywhere' }}>{title}</Title>
          <Text c="dimmed" size="sm" component="div">
            {about}
          </Text>
        </div>
        <Group gap="xs">{actions}</Group>
      </Group>
      {children}
    </Stack>
  );
}

export function Panel({ title, actions, children }: Titled): ReactNode {
  return (
    <Paper component="section" p="md" miw={0}>
      <Group justify="space-between" mb="xs">
        <Title order={2}>{title}</Title>
        {actions && <Group gap="xs">{actions}</Group>}
      </Group>
      {children}
    </Paper>
  );
}

export function Facts({ rows }: { rows: [label: string, value: ReactNode][] }): ReactNode {
  return (
    <dl className="facts">
      {rows.map(([label, value]) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd>{value ?? '–'}</dd>
        </div>
      ))}
    </dl>
  );
}

export function Tile({
  label,
  value,
  isBad = false,
}: {
  label: string;
  value: string;
  isBad?: boolean;
}): ReactNode {
  return (
    <Paper p="md">
      <Text size="sm" c="dimmed">
        {label}
      </Text>
      <Text fz={22} fw={650} c={isBad ? 'var(--mantine-color-error)' : undefined}>
        {value}
      </Text>
    </Paper>
  );
}
