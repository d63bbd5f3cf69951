import type { ReactNode } from 'react';
import { useParams } from 'react-router';
import type { MergerView, PartyView, RouteView } from '../../api/types';
import { date, describeReasons, words } from '../format';
import { ActionButton } from '../forms/action';
import type { Action } from '../forms/types';
import { Status, To, WorkflowLink } from '../parts/cells';
import { type Column, dateColumn } from '../parts/grid';
import { List } from '../parts/list';
import { Screen } from '../parts/screen';
import { path } from '../server';
const WITH_IT = {
  accounts: '',
  pools: ' Its accounts close with it.',
  parties: ' Its pools close with it, and its users get nothing more.',
};

/** Closes it, or opens it again. */
export const setClosure = (kind: keyof typeof WITH_IT, id: string, closedOn: string | null): Action => ({
  title: `${closedOn === null ? 'Close' : 'Reopen'} ${kind === 'parties' ? 'party' : kind.slice(0, -1)}`,
  needs: 'parties:manage',
  intro:
    closedOn === null
      ? `${id} must be empty. Its history stays.${WITH_IT[kind]}`
      : `${id} has been closed since ${date(closedOn)}.`,
  fields: [{ name: 'reason', label: 'Reason' }],
  request: (values) => ({
    method: 'PUT',
    path: path`/${kind}/${id}/closure`,
    body: { ...values, closed: closedOn === null },
  }),
  isGrave: closedOn === null,
});

export const closeRoute = ({ ncb, issuerCsd, counterpartyCsd }: RouteView): Action => ({
  title: 'Close route',
  needs: 'parties:manage',
  intro: `From ${issuerCsd} to ${counterpartyCsd}. No holding or instruction may need it.`,
  fields: [{ name: 'reason', label: 'Reason' }],
  request: (values) => ({ path: '/routes/closures', body: { ...values, ncb, issuerCsd, counterpartyCsd } }),
  isGrave: true,
});

export const mergeInto = ({ bic, name }: PartyView): Action => ({
  title: 'Merge into another',
  needs: 'counterparties:control',
  intro: `CLM first closes the credit line of ${name}. Then its pools, debts and waiting work become the successor's, and it is closed. This cannot be undone.`,
  fields: [
    { name: 'successor', label: "The successor's BIC" },
    { name: 'reason', label: 'Reason' },
  ],
  request: (values) => ({ path: '/mergers', body: { ...values, absorbed: bic } }),
  isGrave: true,
  leadsTo: () => '/mergers',
});

const callOff = ({ id }: MergerView): Action => ({
  title: 'Call off',
  needs: 'counterparties:control',
  intro: 'Both stay as they are, and the credit line comes back.',
  fields: [{ name: 'reason', label: 'Reason' }],
  request: (body) => ({ path: path`/mergers/${id}/cancellation`, body }),
});

const MERGERS: Column<MergerView>[] = [
  dateColumn('Asked for', (row) => row.requestedOn, 'requestedOn'),
  { label: 'Absorbed', sort: 'absorbed', cell: ({ absorbed }) => absorbed },
  { label: 'Successor', sort: 'successor', cell: ({ successor }) => successor },
  { label: 'Why', kind: 'prose', cell: ({ reason, reasons }) => describeReasons(reasons) || reason },
  { label: 'Status', sort: 'status', cell: ({ status }) => <Status of={status} /> },
  {
    label: 'Actions',
    kind: 'actions',
    cell: (merger) => (
      <>
        <WorkflowLink id={merger.workflowId} />{' '}
        {merger.status === 'awaiting-credit-line' && (
          <ActionButton size="compact-sm" action={() => callOff(merger)} />
        )}
        {merger.referencesRenamed > 0 && <To page={path`/mergers/${merger.id}`}>New references</To>}
      </>
    ),
  },
];

const RENAMED: Column<Record<'kind' | 'was' | 'becomes', string>>[] = [
  { label: 'Of', cell: ({ kind }) => words(kind) },
  { label: 'Was', kind: 'prose', cell: ({ was }) => was },
  { label: 'Is now', kind: 'prose', cell: ({ becomes }) => becomes },
];

export function MergersPage(): ReactNode {
  const { id } = useParams();
  return (
    <Screen title="Mergers" about="The NCB begins one on the page of the counterparty that is absorbed">
      <List
        label="Mergers"
        path="/mergers"
        columns={MERGERS}
        keyOf={(merger) => merger.id}
        empty="There has been none."
      />
      {id !== undefined && (
        <List
          label="References that both had used"
          prefix="renamed-"
          path={path`/mergers/${id}/renamed`}
          columns={RENAMED}
          empty="None had to change."
        />
      )}
    </Screen>
  );
}
