import type { ReactNode } from 'react';
import type { AuditEventView } from '../../api/types';
import { inBrief, moment, words } from '../format';
import type { Column } from '../parts/grid';
import { List } from '../parts/list';
import { Screen } from '../parts/screen';
import { PartyName } from '../reference-data/party-name';

const COLUMNS: Column<AuditEventView>[] = [
  { label: 'When', sort: 'at', cell: ({ at }) => moment(at) },
  { label: 'Party', sort: 'party', kind: 'prose', cell: ({ party }) => <PartyName bic={party} /> },
  { label: 'User', sort: 'userId', cell: ({ user }) => user ?? 'system' },
  { label: 'What', sort: 'action', cell: ({ action }) => words(action) },
  {
    label: 'About',
    sort: 'subject',
    kind: 'prose',
    cell: ({ subject, details }) => (
      <>
        <b>{subject}</b> {inBrief(details)}
      </>
    ),
  },
];

export function AuditTrailPage(): ReactNode {
  return (
    <Screen title="Audit trail" about="Who did what and when, newest first. It cannot be altered.">
      <List
        label="Audit trail"
        path="/audit-trail"
        columns={COLUMNS}
        search="subject, action or user"
        empty="Nothing has happened yet."
      />
    </Screen>
  );
}
