import type { ReactNode } from 'react';
import type { CorporateEventView } from '../../api/types';
import { moment } from '../format';
import { Status, To } from '../parts/cells';
import { type Column, dateColumn } from '../parts/grid';
import { List } from '../parts/list';
import { Screen } from '../parts/screen';
import { AssetName } from '../reference-data/asset-name';
import { path } from '../server';

const NAMES: Partial<Record<string, string>> = {
  INTR: 'Coupon',
  REDM: 'Redemption',
  MCAL: 'Early redemption',
  PCAL: 'Partial redemption',
  PRED: 'Pool factor change',
  EXOF: 'Exchange',
  TEND: 'Tender offer',
  BMET: "Bondholders' meeting",
  MAND: 'Mandatory',
  CHOS: 'With a choice',
  VOLU: 'Voluntary',
  CASH: 'cash',
  SECU: 'securities',
  NOAC: 'no action',
  CFOR: 'For',
  CAGS: 'Against',
  ABST: 'Abstain',
};

/** ISO's codes in words, as far as they are common. */
export const nameOf = (code: string): string => NAMES[code] ?? code;

const COLUMNS: Column<CorporateEventView>[] = [
  dateColumn('Date', (row) => row.paymentDate, 'paymentDate'),
  {
    label: 'Event',
    sort: 'type',
    cell: ({ id, type }) => <To page={path`/corporate-events/${id}`}>{nameOf(type)}</To>,
  },
  { label: 'Security', sort: 'isin', kind: 'prose', cell: ({ isin }) => <AssetName isin={isin} /> },
  { label: 'Reference', sort: 'reference', kind: 'prose', cell: ({ reference }) => reference },
  dateColumn('Record date', (row) => row.recordDate, 'recordDate'),
  { label: 'Answer by', sort: 'deadline', cell: ({ deadline }) => deadline && moment(deadline) },
  { label: 'Status', sort: 'status', cell: ({ status }) => <Status of={status} /> },
];

export function CorporateEventsPage(): ReactNode {
  return (
    <Screen
      title="Event calendar"
      about="Corporate actions and meetings on the securities in the pools, latest first"
    >
      <List
        label="Events"
        path="/corporate-events"
        columns={COLUMNS}
        keyOf={({ id }) => id}
        sort="-paymentDate"
        search="ISIN or reference"
        filters={[{ name: 'status', options: ['announced', 'entitled', 'completed', 'cancelled'] }]}
        empty="An event appears when the CSD announces it for a security that is held."
      />
    </Screen>
  );
}
