import type { ReactNode } from 'react';
import type { Page, PartyView, RoleView, UserView } from '../../api/types';
import { words } from '../format';
import { ActionMenu } from '../forms/action';
import { textOf, type Action, type Field, type Value, type Values } from '../forms/types';
import { Status, To } from '../parts/cells';
import type { Column } from '../parts/grid';
import { List } from '../parts/list';
import { Screen } from '../parts/screen';
import { path, useLive } from '../server';
import { useMe } from '../shell/session';

const needs = 'users:manage';

function useRoles(): RoleView[] | undefined {
  return useLive<Page<RoleView>>(useMe().may(needs) ? '/roles' : null).data?.items;
}

function rightsFields(roles: RoleView[], partyType: string | undefined, user?: UserView): Field[] {
  const options = roles.filter((role) => role.partyType === partyType).map(({ name }) => name);
  return [
    { name: 'roles', label: 'Roles', kind: 'choices', inWords: true, options, initial: user?.roles },
    {
      name: 'dataScope',
      label: 'Only these BICs',
      optional: true,
      initial: user?.dataScope?.join(' '),
      hint: 'Separated by spaces. Empty means all that the party may reach',
    },
  ];
}

const withScope = ({ dataScope, ...values }: Values): object => ({
  ...values,
  ...(dataScope && { dataScope: textOf(dataScope).split(/[\s,]+/) }),
});

const IN_HALVES: Field = {
  name: 'halves',
  label: 'In halves',
  kind: 'check',
  hint: 'You get the first half, and a second user who approves it the other. Whoever gets a whole secret counts as its user for four eyes',
};

const asked = (halves: Value): string => (halves === true ? '?halves=true' : '');

export function useAddUser({ bic, type }: PartyView): (() => Action) | undefined {
  const roles = useRoles();
  if (!roles) return undefined;
  return () => ({
    title: 'Add user',
    needs,
    intro: 'You get its token. For a person, choose New password afterwards.',
    fields: [{ name: 'id', label: 'User id' }, ...rightsFields(roles, type), IN_HALVES],
    request: ({ halves, ...values }) => ({
      path: `/users${asked(halves)}`,
      body: { ...withScope(values), party: bic },
    }),
  });
}

const changeUser = (roles: RoleView[], user: UserView): Action => ({
  title: 'Change rights',
  needs,
  intro: `For ${user.id}.`,
  fields: [
    ...rightsFields(roles, roles.find(({ name }) => name === user.roles[0])?.partyType, user),
    {
      name: 'distinguishedName',
      label: "Client certificate's subject",
      optional: true,
      initial: user.distinguishedName,
      hint: 'Like CN=gateway,O=Nova Bank,C=DE',
    },
    { name: 'active', label: 'Active', kind: 'check', initial: user.active },
  ],
  request: (values) => ({ method: 'PUT', path: path`/users/${user.id}`, body: withScope(values) }),
});

const replace = (secret: 'token' | 'password', { id }: UserView): Action => ({
  title: `New ${secret}`,
  needs,
  intro: `The present ${secret} of ${id} stops working at once.`,
  fields: [IN_HALVES],
  request: ({ halves }) => ({ path: path`/users/${id}/${secret}` + asked(halves) }),
  isGrave: true,
});

export function Users({ party }: { party?: string }): ReactNode {
  const roles = useRoles();
  const columns: Column<UserView>[] = [
    { label: 'User', sort: 'id', cell: ({ id }) => id },
    {
      label: 'Party',
      sort: 'party',
      cell: (user) => <To page={path`/parties/${user.party}`}>{user.party}</To>,
    },
    {
      label: 'Roles',
      kind: 'prose',
      cell: (user) =>
        user.roles.map(words).join(', ') + (user.dataScope ? `, for ${user.dataScope.join(', ')}` : ''),
    },
    { label: 'Secrets held by', kind: 'prose', cell: ({ heldBy }) => heldBy.join(', ') },
    { label: 'Status', sort: 'active', cell: ({ active }) => <Status of={active ? 'active' : 'inactive'} /> },
    {
      label: 'Actions',
      kind: 'actions',
      cell: (user) =>
        roles && (
          <ActionMenu
            size="compact-sm"
            label="Manage"
            actions={[
              () => changeUser(roles, user),
              () => replace('password', user),
              () => replace('token', user),
            ]}
          />
        ),
    },
  ];
  return (
    <List
      label="Users"
      path={party === undefined ? '/users' : path`/users?party=${party}`}
      columns={columns}
      keyOf={({ id }) => id}
      search="users"
      empty="It has no users yet. Choose Add user."
    />
  );
}

export function UsersPage(): ReactNode {
  return (
    <Screen title="Users" about="To add one, open its party">
      <Users />
    </Screen>
  );
}
