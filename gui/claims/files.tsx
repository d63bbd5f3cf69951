import { Group, Progress, SimpleGrid } from '@mantine/core';
import type { ReactNode } from 'react';
import { useParams } from 'react-router';
import type { ClaimFileView, ClaimInstructionView } from '../../api/types';
import { amount, describeReasons, moment, sentence } from '../format';
import { Status, To, WorkflowLink } from '../parts/cells';
import { amountColumn, type Column, dateColumn } from '../parts/grid';
import { List } from '../parts/list';
import { Loaded } from '../parts/loaded';
import { Notice } from '../parts/notice';
import { Screen, Tile } from '../parts/screen';
import { PartyName } from '../reference-data/party-name';
import { path, useLive } from '../server';

function Done({ file: { progress, status } }: { file: ClaimFileView }): ReactNode {
  const ended = progress.settled + progress.rejected;
  return (
    status === 'processing' && (
      <Progress w={120} value={(100 * ended) / Math.max(1, progress.total)} aria-label="Progress" />
    )
  );
}

const FILES: Column<ClaimFileView>[] = [
  {
    label: 'Reference',
    kind: 'prose',
    sort: 'reference',
    cell: ({ id, reference }) => <To page={path`/claim-files/${id}`}>{reference}</To>,
  },
  {
    label: 'Counterparty',
    sort: 'counterparty',
    kind: 'prose',
    cell: ({ counterparty }) => <PartyName bic={counterparty} />,
  },
  { label: 'Received', sort: 'arrival', cell: ({ receivedAt }) => moment(receivedAt) },
  amountColumn('Instructions', ({ progress }) => String(progress.total)),
  amountColumn('Settled', ({ progress }) => String(progress.settled)),
  amountColumn('Rejected', ({ progress }) => String(progress.rejected)),
  {
    label: 'Status',
    sort: 'status',
    cell: (file) => (
      <Group gap="xs" wrap="nowrap">
        <Status of={file.status} /> <Done file={file} />
      </Group>
    ),
  },
];

export function ClaimFilesPage(): ReactNode {
  const statuses = [
    'awaiting-pages',
    'processing',
    'awaiting-decision',
    'awaiting-credit-line',
    'future-dated',
    'done',
    'rejected',
  ];
  return (
    <Screen title="Claims files" about="XML files and single instructions, newest first">
      <List
        label="Claims files"
        path="/claim-files"
        columns={FILES}
        keyOf={({ id }) => id}
        search="reference"
        filters={[{ name: 'status', options: statuses }]}
        empty="No files yet. They come over A2A, or from the buttons on a claim's page."
      />
    </Screen>
  );
}

const INSTRUCTIONS: Column<ClaimInstructionView>[] = [
  { label: 'Instruction', cell: ({ id }) => id },
  { label: 'Type', cell: ({ type }) => type },
  {
    label: 'About',
    cell: ({ subject, claimId }) =>
      claimId === null ? subject : <To page={path`/claims/${claimId}`}>{subject ?? claimId}</To>,
  },
  dateColumn('Date', (row) => row.date),
  { label: 'Status', cell: ({ status }) => <Status of={status} /> },
  {
    label: 'Reason',
    kind: 'prose',
    cell: ({ reasons }) => reasons.map(({ code, text = '' }) => `${code} ${sentence(text)}`).join('. '),
  },
];

function ClaimFile({ file }: { file: ClaimFileView }): ReactNode {
  const { id, reference, status, reasons, progress, workflowId } = file;
  const statuses = [
    'settled',
    'rejected',
    'future-dated',
    'awaiting-decision',
    'awaiting-credit-line',
    'received',
  ];
  return (
    <Screen
      title={`Claims file ${reference}`}
      about={
        <Group gap="sm" mt={4}>
          <Status of={status} /> {id} <WorkflowLink id={workflowId} /> <Done file={file} />
        </Group>
      }
    >
      {reasons.length > 0 && (
        <Notice tone="bad">{describeReasons(reasons)}. Nothing of it has been applied.</Notice>
      )}
      <SimpleGrid cols={3}>
        <Tile label="Instructions" value={amount(String(progress.total))} />
        <Tile label="Settled" value={amount(String(progress.settled))} />
        <Tile label="Rejected" value={amount(String(progress.rejected))} isBad={progress.rejected > 0} />
      </SimpleGrid>
      <List
        label="Instructions"
        path={path`/claim-files/${id}/instructions`}
        columns={INSTRUCTIONS}
        filters={[{ name: 'status', options: statuses }]}
        empty="It has no instructions."
      />
    </Screen>
  );
}

export function ClaimFilePage(): ReactNode {
  const { id = '' } = useParams();
  return (
    <Loaded query={useLive<ClaimFileView>(path`/claim-files/${id}`)}>
      {(file) => <ClaimFile file={file} />}
    </Loaded>
  );
}
