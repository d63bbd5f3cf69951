import { Button, Group, NativeSelect, Pagination, Paper, Stack, Text, TextInput, Title } from '@mantine/core';
import { useDebouncedCallback } from '@mantine/hooks';
import { IconDownload, IconSearch } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { useSearchParams } from 'react-router';
import type { Page } from '../../api/types';
import { amount, words } from '../format';
import { useLive } from '../server';
import { type Column, Grid } from './grid';
import { Loaded } from './loaded';

const ROWS_A_PAGE = 25;
const ALL = 'all';

export interface Filter {
  name: string;
  options: readonly string[];
  initial?: string;
}

interface ListProps<Row, Sums> {
  label: string;
  path: string;
  columns: Column<Row>[];
  empty: string;
  keyOf?: (row: Row) => string | number;
  /** What the search looks in. Without it there is no search. */
  search?: string;
  filters?: Filter[];
  sort?: string;
  /** For one of several lists on a page. It gets a heading, and its state names of its own in the address. */
  prefix?: string;
  /** Beside the search and the filters. */
  tools?: ReactNode;
  total?: (page: Page<Row> & Sums) => Partial<Record<string, string>>;
}

/** The server pages, sorts and filters. The state is in the address, so it can be bookmarked and gone back to. */
export function List<Row, Sums = object>({
  label,
  path,
  columns,
  empty,
  keyOf,
  search,
  filters = [],
  sort: usualSort = '',
  prefix = '',
  tools,
  total: totalOf,
}: ListProps<Row, Sums>): ReactNode {
  const [address, setAddress] = useSearchParams();
  const get = (name: string): string | null => address.get(prefix + name);
  const set = (name: string, value: string): void => {
    const next = new URLSearchParams(location.search);
    next.delete(`${prefix}page`);
    if (value === '') next.delete(prefix + name);
    else next.set(prefix + name, value);
    setAddress(next, { replace: name === 'search' });
  };
  const setSearch = useDebouncedCallback((text: string) => set('search', text.trim()), 250);

  const [sort, sought] = [get('sort') ?? usualSort, get('search') ?? ''];
  const page = Math.max(1, Math.floor(Number(get('page'))) || 1);
  const chosen = filters.map(({ name, initial = ALL }) => [name, get(name) ?? initial] as const);
  const asked = [...chosen.filter(([, value]) => value !== ALL), ['sort', sort], ['search', sought]].filter(
    ([, value]) => value,
  );
  const query = `${path}${path.includes('?') ? '&' : '?'}${new URLSearchParams(asked as string[][]).toString()}`;
  const answer = useLive<Page<Row> & Sums>(
    `${query}&limit=${ROWS_A_PAGE}&offset=${(page - 1) * ROWS_A_PAGE}`,
    {
      keepsLast: true,
    },
  );
  const isNarrowed = sought !== '' || page > 1 || filters.some(({ name }) => (get(name) ?? ALL) !== ALL);

  return (
    <Paper p="md">
      <Stack gap="sm">
        <Group gap="xs">
          {prefix !== '' && (
            <Title order={2} mr="md">
              {label}
            </Title>
          )}
          {search !== undefined && (
            <TextInput
              type="search"
              aria-label={`Search ${search}`}
              placeholder={search.charAt(0).toUpperCase() + search.slice(1)}
              leftSection={<IconSearch size={15} />}
              w={230}
              defaultValue={sought}
              onChange={(event) => setSearch(event.target.value)}
            />
          )}
          {filters.map(({ name, options }, index) => (
            <NativeSelect
              key={name}
              aria-label={words(name)}
              value={chosen[index]?.[1]}
              onChange={(event) => set(name, event.target.value)}
              data={[
                { value: ALL, label: `Any ${words(name).toLowerCase()}` },
                ...options.map((value) => ({ value, label: words(value) })),
              ]}
            />
          ))}
          {tools}
          <Button
            component="a"
            href={`/api/v1${query}&format=csv&headings=words`}
            variant="subtle"
            ml="auto"
            leftSection={<IconDownload size={15} />}
          >
            Export CSV
          </Button>
        </Group>
        <Loaded query={answer}>
          {({ items, total, ...sums }) => (
            <>
              <Grid
                label={label}
                columns={columns}
                rows={items}
                keyOf={keyOf}
                total={totalOf?.({ items, total, ...(sums as Sums) })}
                empty={isNarrowed ? 'Nothing matches. Change the search or the filters.' : empty}
                sorting={{ sort, onSort: (by) => set('sort', by) }}
              />
              {total > ROWS_A_PAGE && (
                <Group justify="space-between">
                  <Text size="sm" c="dimmed">
                    {amount(String(total))} rows
                  </Text>
                  <Pagination
                    size="sm"
                    total={Math.ceil(total / ROWS_A_PAGE)}
                    value={page}
                    onChange={(to) => set('page', String(to))}
                    getControlProps={(control) => ({ 'aria-label': `${words(control)} page` })}
                  />
                </Group>
              )}
            </>
          )}
        </Loaded>
      </Stack>
    </Paper>
  );
}
