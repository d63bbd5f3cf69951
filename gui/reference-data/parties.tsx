import { SimpleGrid } from '@mantine/core';
import type { ReactNode } from 'react';
import { useParams } from 'react-router';
import type { NamedPoolView, Page, PartyView } from '../../api/types';
import { useAddUser, Users } from '../access/users';
import { ClaimPolicy } from '../claims/policy';
import { amount, date, words } from '../format';
import { ActionButton, ActionMenu } from '../forms/action';
import { Status, To } from '../parts/cells';
import { type Column, Grid } from '../parts/grid';
import { List } from '../parts/list';
import { Loaded } from '../parts/loaded';
import { Notice } from '../parts/notice';
import { Facts, Panel, Screen } from '../parts/screen';
import { POOL_COLUMNS } from '../pools/pools';
import { path, useLive } from '../server';
import { useMe } from '../shell/session';
import { addParty, addPool, block, changeParty, setControls } from './actions';
import { mergeInto, setClosure } from './endings';

const COLUMNS: Column<PartyView>[] = [
  { label: 'BIC', sort: 'bic', cell: ({ bic }) => <To page={path`/parties/${bic}`}>{bic}</To> },
  { label: 'Name', sort: 'name', kind: 'prose', cell: ({ name }) => name },
  { label: 'Type', sort: 'type', cell: ({ type }) => words(type) },
  { label: 'RIAD code', sort: 'riadCode', cell: ({ riadCode }) => riadCode },
  { label: 'NCB', sort: 'ncb', cell: ({ ncb }) => ncb },
  {
    label: 'Status',
    cell: ({ blockedAreas, closedOn }) => (
      <Status of={closedOn ? 'closed' : blockedAreas.length > 0 ? 'blocked' : 'active'} />
    ),
  },
];

export function PartiesPage(): ReactNode {
  const me = useMe();
  return (
    <Screen
      title="Parties"
      about="Open one for its pools, users and blocks"
      actions={<ActionButton variant="filled" action={() => addParty(me)} />}
    >
      <List
        label="Parties"
        path="/parties"
        columns={COLUMNS}
        keyOf={({ bic }) => bic}
        search="BIC, name or RIAD code"
        filters={[{ name: 'type', options: ['counterparty', 'ncb', 'csd', 'tpa'] }]}
        empty="Choose Add party to begin."
      />
    </Screen>
  );
}

function Counterparty({ party }: { party: PartyView }): ReactNode {
  const threshold = party.demobilisationThreshold;
  return (
    <>
      <SimpleGrid cols={{ base: 1, sm: 2 }}>
        <Panel
          title="Details"
          actions={<ActionButton size="compact-sm" label="Change" action={() => changeParty(party)} />}
        >
          <Facts
            rows={[
              ['NCB', party.ncb],
              ['RIAD code', party.riadCode],
              ['Group manager', party.groupManager],
              [
                'Messages',
                <To
                  page={path`/parties/${party.bic}/readiness`}
                >{`${words(party.profile)} profile, and readiness`}</To>,
              ],
            ]}
          />
        </Panel>
        <Panel
          title="The NCB's controls"
          actions={<ActionButton size="compact-sm" action={() => setControls(party)} />}
        >
          <Facts
            rows={[
              ['Blocked for', party.blockedAreas.map(words).join(', ') || 'Nothing'],
              ['Decides on demobilisations', threshold === null ? 'No' : `Above ${amount(threshold)}`],
              ['Decides on concentration breaches', party.holdsConcentrations ? 'Yes' : 'No'],
            ]}
          />
        </Panel>
      </SimpleGrid>
      <Panel title="Pools" actions={<ActionButton size="compact-sm" action={() => addPool(party)} />}>
        <Loaded query={useLive<Page<NamedPoolView>>(path`/pools?counterparty=${party.bic}&limit=1000`)}>
          {({ items }) => (
            <Grid
              label="Pools"
              columns={POOL_COLUMNS}
              rows={items}
              empty="It has no pool yet. Choose Add pool."
            />
          )}
        </Loaded>
      </Panel>
    </>
  );
}

function Party({ party }: { party: PartyView }): ReactNode {
  const { may, party: own } = useMe();
  const addUser = useAddUser(party);
  const isBank = party.type === 'counterparty';
  return (
    <Screen
      title={party.name}
      about={`${party.bic} · ${words(party.type)}`}
      actions={
        <>
          {addUser && <ActionButton action={addUser} />}
          {isBank && <ActionButton action={() => block(party)} />}
          {party.successor === null && party.bic !== own && (
            <ActionMenu
              label="More"
              actions={[
                ...(isBank && party.closedOn === null ? [() => mergeInto(party)] : []),
                () => setClosure('parties', party.bic, party.closedOn),
              ]}
            />
          )}
        </>
      }
    >
      {party.closedOn !== null && (
        <Notice tone="waiting">
          It has been closed since {date(party.closedOn)}.{' '}
          {party.successor !== null && (
            <To page={path`/parties/${party.successor}`}>{`Its successor is ${party.successor}.`}</To>
          )}
        </Notice>
      )}
      {party.type === 'ncb' && <ClaimPolicy ncb={party.bic} />}
      {isBank && <Counterparty party={party} />}
      {may('users:manage') && <Users party={party.bic} />}
    </Screen>
  );
}

export function PartyPage(): ReactNode {
  const { bic = '' } = useParams();
  return (
    <Loaded query={useLive<PartyView>(path`/parties/${bic}`)}>{(party) => <Party party={party} />}</Loaded>
  );
}
