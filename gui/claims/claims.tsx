import type { ReactNode } from 'react';
import type { AccountView, ClaimView, Page, PartyView } from '../../api/types';
import { percent } from '../format';
import { ActionButton } from '../forms/action';
import { Status, To } from '../parts/cells';
import { amountColumn, type Column, dateColumn } from '../parts/grid';
import { List } from '../parts/list';
import { Screen } from '../parts/screen';
import { path, useLive } from '../server';
import { useMe } from '../shell/session';
import { enterClaim, takingClaims, uploadClaims } from './actions';
import { ClaimPolicy } from './policy';

const COLUMNS: Column<ClaimView>[] = [
  {
    label: 'Reference',
    kind: 'prose',
    sort: 'reference',
    cell: ({ id, reference }) => <To page={path`/claims/${id}`}>{reference}</To>,
  },
  { label: 'Account', sort: 'account', cell: ({ account }) => account },
  { label: 'Debtor', sort: 'debtor', kind: 'prose', cell: ({ debtor }) => debtor },
  dateColumn('Maturity', (row) => row.maturityDate, 'maturityDate'),
  amountColumn('Outstanding', ({ outstanding }) => outstanding, 'outstanding'),
  {
    label: 'Haircut',
    sort: 'haircutPercent',
    kind: 'number',
    cell: ({ haircutPercent }) => haircutPercent && percent(haircutPercent),
  },
  amountColumn('Value, EUR', ({ value }) => value, 'value'),
  {
    label: 'Status',
    sort: 'status',
    cell: ({ status, zeroBecause }) => <Status of={zeroBecause === null ? status : 'not-eligible'} />,
  },
];

export function Claims({ pool }: { pool?: string }): ReactNode {
  return (
    <List
      label="Credit claims"
      path={pool === undefined ? '/claims' : path`/claims?pool=${pool}`}
      columns={COLUMNS}
      keyOf={({ id }) => id}
      search="reference, id or debtor"
      filters={[{ name: 'status', options: ['registered', 'mobilised', 'leaving', 'matured', 'realised'] }]}
      empty="No credit claims yet. Enter one, upload a spreadsheet, or send a file over A2A."
    />
  );
}

/** Those of one counterparty, or else all that the user may instruct. */
export function useClaimAccounts(counterparty?: string): string[] {
  const { party, partyType } = useMe();
  const owner = counterparty ?? (partyType === 'counterparty' ? party : undefined);
  const address =
    owner === undefined ? '/accounts?limit=1000' : path`/accounts?limit=1000&counterparty=${owner}`;
  return takingClaims(useLive<Page<AccountView>>(address).data?.items ?? []);
}

export function ClaimsPage(): ReactNode {
  const accounts = useClaimAccounts();
  const { party, partyType } = useMe();
  const own = useLive<PartyView>(partyType === 'counterparty' ? path`/parties/${party}` : null).data;
  const ownNcb = partyType === 'ncb' ? party : (own?.ncb ?? null);
  const actions = (
    <>
      <ActionButton variant="filled" disabled={accounts.length === 0} action={() => enterClaim(accounts)} />
      <ActionButton action={uploadClaims} />
    </>
  );
  return (
    <Screen title="Credit claims" about="Loans that are registered, and may be mobilised" actions={actions}>
      <Claims />
      {ownNcb !== null && <ClaimPolicy ncb={ownNcb} />}
    </Screen>
  );
}
