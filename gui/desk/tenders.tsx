import type { ReactNode } from 'react';
import { useParams } from 'react-router';
import type { TenderPartView, TenderView } from '../../api/types';
import { words } from '../../domain/typing/names';
import { amount } from '../format';
import { Named, Status, To } from '../parts/cells';
import { amountColumn, type Column, dateColumn } from '../parts/grid';
import { List } from '../parts/list';
import { Screen } from '../parts/screen';
import { path } from '../server';

const TENDERS: Column<TenderView>[] = [
  {
    label: 'Operation',
    cell: ({ reference, type }) => (
      <Named detail={words(type)}>
        <To page={path`/tenders/${reference}`}>{reference}</To>
      </Named>
    ),
  },
  dateColumn('From', (row) => row.settlementDate),
  dateColumn('To', (row) => row.maturityDate),
  { label: 'Allotted', kind: 'number', cell: ({ allotted, currency }) => `${currency} ${amount(allotted)}` },
  amountColumn('Outstanding', ({ outstanding }) => outstanding),
  {
    label: 'Banks',
    cell: ({ banks, unsettled }) => (
      <>
        {banks} {unsettled > 0 && <span className="status bad">{unsettled} not settled</span>}
      </>
    ),
  },
];

export function TendersPage(): ReactNode {
  return (
    <Screen title="Tenders" about="Open market operations, summed up over their counterparties">
      <List
        label="Tenders"
        path="/tenders"
        columns={TENDERS}
        search="operation"
        empty="An operation appears when its allotments are loaded."
      />
    </Screen>
  );
}

const PARTS: Column<TenderPartView>[] = [
  {
    label: 'Counterparty',
    kind: 'prose',
    cell: ({ counterpartyName, pool }) => (
      <Named detail={pool}>
        <To page={path`/pools/${pool}/operations`}>{counterpartyName}</To>
      </Named>
    ),
  },
  { label: 'Allotted', kind: 'number', cell: ({ allotted, currency }) => `${currency} ${amount(allotted)}` },
  amountColumn('Outstanding', ({ outstanding }) => outstanding),
  {
    label: 'Status',
    cell: ({ status, isUnsettled }) => (
      <>
        <Status of={status} /> {isUnsettled && <span className="status bad">Not settled</span>}
      </>
    ),
  },
];

export function TenderPage(): ReactNode {
  const { reference = '' } = useParams();
  return (
    <Screen
      title={`Operation ${reference}`}
      about="Each counterparty's part, with those that have not settled first"
    >
      <List label="Counterparties" path={path`/tenders/${reference}`} columns={PARTS} empty="" />
    </Screen>
  );
}
