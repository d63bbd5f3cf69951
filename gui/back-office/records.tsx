import { Anchor } from '@mantine/core';
import type { ReactNode } from 'react';
import type { DayFileView, InvoiceView } from '../../api/types';
import { date, moment, words } from '../format';
import { Named, Status } from '../parts/cells';
import { amountColumn, type Column, dateColumn } from '../parts/grid';
import { List } from '../parts/list';
import { Screen } from '../parts/screen';
import { PartyName } from '../reference-data/party-name';

const INVOICES: Column<InvoiceView>[] = [
  {
    label: 'Invoice',
    sort: 'id',
    cell: ({ id, issuer }) => <Named detail={`Fees of ${issuer}`}>{id}</Named>,
  },
  {
    label: 'Counterparty',
    sort: 'counterparty',
    kind: 'prose',
    cell: ({ counterparty }) => <PartyName bic={counterparty} />,
  },
  {
    label: 'Period',
    sort: 'periodStart',
    cell: ({ periodStart, periodEnd }) => <Named detail={`to ${date(periodEnd)}`}>{date(periodStart)}</Named>,
  },
  amountColumn('Holdings', ({ forHoldings }) => forHoldings, 'forHoldings'),
  amountColumn('Transactions', ({ forTransactions }) => forTransactions, 'forTransactions'),
  amountColumn('Total, EUR', ({ total }) => total),
  { label: 'Debit', cell: ({ status }) => <Status of={status} /> },
];

export function InvoicesPage(): ReactNode {
  return (
    <Screen
      title="Invoices"
      about="The fees of CSDs and triparty agents, shared out by holdings and transactions"
    >
      <List
        label="Invoices"
        path="/invoices"
        columns={INVOICES}
        search="invoice or issuer"
        empty="An invoice appears when a CSD or an agent bills the NCB."
      />
    </Screen>
  );
}

const FILES: Column<DayFileView>[] = [
  dateColumn('Business date', (row) => row.businessDate, 'businessDate'),
  { label: 'Of', sort: 'fileSet', cell: ({ fileSet }) => words(fileSet) },
  {
    label: 'File',
    sort: 'name',
    cell: ({ name, path, movedAt }) =>
      movedAt !== null ? (
        name
      ) : (
        <Anchor href={path} inherit underline="always">
          {name}
        </Anchor>
      ),
  },
  {
    label: 'Moved out',
    sort: 'movedAt',
    kind: 'prose',
    cell: ({ movedAt, movedTo }) => movedAt && `${moment(movedAt)}, to ${movedTo ?? ''}`,
  },
  amountColumn('Rows', ({ rows }) => String(rows), 'rows'),
  { label: 'SHA-256', kind: 'prose', cell: ({ sha256 }) => sha256 },
];

export function DownloadsPage(): ReactNode {
  return (
    <Screen
      title="Downloads"
      about="Each business date's data feed and sealed archive. ecms download fetches them all, and ecms prune moves old ones out."
    >
      <List
        label="Files"
        path="/day-files"
        columns={FILES}
        search="file"
        filters={[{ name: 'fileSet', options: ['data-feed', 'archive'] }]}
        empty="They are written when a business date ends."
      />
    </Screen>
  );
}
