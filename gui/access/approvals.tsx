import { Anchor, Code, Group, Stack, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import type { ApprovalView, TrialView } from '../../api/types';
import { inBrief, moment, words } from '../format';
import { ActionButton } from '../forms/action';
import { Trial } from '../forms/outcome';
import type { Action } from '../forms/types';
import { Status } from '../parts/cells';
import type { Column } from '../parts/grid';
import { List } from '../parts/list';
import { Notice } from '../parts/notice';
import { Facts, Screen } from '../parts/screen';
import { path, useLive } from '../server';
import { useMe } from '../shell/session';

const MOST_CHARACTERS_SHOWN = 1500;
const TRY_AGAIN_MS = 60_000;

/** The forms for reference data send a small file too, which must be readable without a download. */
function FileStart({ id }: { id: string }): ReactNode {
  const address = path`/api/v1/approvals/${id}/file`;
  const { data = '' } = useQuery({
    queryKey: [address],
    queryFn: async () => {
      const response = await fetch(address);
      const isText = response.headers.get('Content-Disposition')?.includes('.txt') ?? true;
      return isText ? response.text() : 'A workbook or an archive. Download it to see what it holds.';
    },
    refetchInterval: false,
  });
  return (
    <>
      <Code block my="xs" style={{ whiteSpace: 'pre-wrap' }}>
        {data.length > MOST_CHARACTERS_SHOWN ? `${data.slice(0, MOST_CHARACTERS_SHOWN)}…` : data}
      </Code>
      <Anchor inherit underline="always" href={address}>
        Download the whole file
      </Anchor>
    </>
  );
}

/** Tried afresh, so that it is as of now. */
function WouldComeTo({ id }: { id: string }): ReactNode {
  const { data, error } = useLive<TrialView>(path`/approvals/${id}/trial`, { refreshMs: TRY_AGAIN_MS });
  return (
    <Stack gap="xs" mt="sm">
      {error && <Notice tone="bad">{error.message}</Notice>}
      {!error && data && <Trial answer={data.answer} pool={data.pool ?? undefined} />}
      {!error && !data && (
        <Text size="sm" c="dimmed" role="status">
          Working out its effect…
        </Text>
      )}
    </Stack>
  );
}

/** Everything that will be run, so that the second pair of eyes sees exactly what the first has entered. */
function Entry({ approval }: { approval: ApprovalView }): ReactNode {
  const { id, summary, enteredBy, query, body, hasFile } = approval;
  const given = Object.entries({ ...query, ...(body as object | undefined) });
  const rows = given.map(([name, value]): [string, ReactNode] => [
    words(name),
    Array.isArray(value) && typeof value[0] === 'object'
      ? value.map((each, index) => <div key={index}>{inBrief(each)}</div>)
      : inBrief(value, name),
  ]);
  return (
    <>
      <Facts
        rows={[
          ['What', summary],
          ['On', decodeURIComponent(approval.path.replace('/api/v1/', ''))],
          ['Entered by', enteredBy],
          ...rows,
        ]}
      />
      {hasFile && <FileStart id={id} />}
      <WouldComeTo id={id} />
    </>
  );
}

const approve = (approval: ApprovalView): Action => ({
  title: 'Approve',
  intro: <Entry approval={approval} />,
  fields: [],
  request: () => ({ path: path`/approvals/${approval.id}/approve` }),
  isDirect: true,
});

const reject = (approval: ApprovalView, isOwn: boolean): Action => ({
  title: isOwn ? 'Withdraw' : 'Reject',
  intro: <Entry approval={approval} />,
  fields: [{ name: 'reason', label: 'Reason' }],
  request: (body) => ({ path: path`/approvals/${approval.id}/reject`, body }),
  isDirect: true,
  isGrave: true,
});

export function ApprovalsPage(): ReactNode {
  const me = useMe();
  const columns: Column<ApprovalView>[] = [
    { label: 'Entered', sort: 'enteredAt', cell: ({ enteredAt }) => moment(enteredAt) },
    { label: 'By', sort: 'enteredBy', cell: ({ enteredBy }) => enteredBy },
    {
      label: 'What',
      kind: 'prose',
      cell: ({ summary, body }) => (
        <>
          <b>{summary}</b>
          <br />
          <Text size="sm" lineClamp={3}>
            {inBrief(body ?? {})}
          </Text>
        </>
      ),
    },
    { label: 'Status', cell: ({ status }) => <Status of={status} /> },
    {
      label: 'Decision',
      kind: 'actions',
      cell: (approval) => {
        const isOwn = approval.enteredBy === me.id;
        if (approval.status !== 'pending')
          return [approval.decidedBy, approval.note].filter(Boolean).join(': ');
        return (
          <Group gap="xs" justify="flex-end" wrap="nowrap">
            {approval.isOwn && !isOwn && (
              <Text size="sm" c="dimmed">
                You count as its author
              </Text>
            )}
            {!approval.isOwn && (
              <ActionButton size="compact-sm" variant="filled" action={() => approve(approval)} />
            )}
            <ActionButton size="compact-sm" action={() => reject(approval, isOwn)} />
          </Group>
        );
      },
    },
  ];
  const filters = [{ name: 'status', options: ['pending', 'approved', 'rejected', 'expired'] }];
  return (
    <Screen
      title="Approvals"
      about="What a four-eyes user enters has no effect until another user approves it, on the same business date"
    >
      <List
        label="Approvals"
        path="/approvals"
        columns={columns}
        keyOf={({ id }) => id}
        search="user"
        filters={filters}
        empty="Nothing has been entered for approval."
      />
    </Screen>
  );
}
