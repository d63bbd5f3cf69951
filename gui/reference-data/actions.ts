import type { AccountView, MeView, NamedPoolView, PartyView, Privilege, RouteView } from '../../api/types';
import { type Action, asFeedRow, type Field, textOf } from '../forms/types';
import { path } from '../server';

const needs: Privilege = 'parties:manage';

/** An NCB acts for itself. The operator says which NCB it means. */
const ncbField = (me: MeView, optional = false): Field[] =>
  me.partyType === 'ncb' ? [] : [{ name: 'ncb', label: "NCB's BIC", optional }];

export const addParty = (me: MeView): Action => ({
  title: 'Add party',
  needs,
  intro: 'A counterparty then needs a pool, an account and a user.',
  fields: [
    { name: 'bic', label: 'BIC' },
    { name: 'name', label: 'Name' },
    {
      name: 'type',
      label: 'Type',
      kind: 'choice',
      inWords: true,
      options: me.partyType === 'ncb' ? ['counterparty'] : ['counterparty', 'ncb', 'csd', 'tpa'],
    },
    ...ncbField(me, true),
    { name: 'riad_code', label: 'RIAD code', optional: me.partyType !== 'ncb' },
  ],
  request: (values) =>
    asFeedRow('parties', { ...(me.partyType === 'ncb' && { ncb: me.party }), ...values }, { onlyNew: true }),
});

export const changeParty = ({ bic, name, type, riadCode, groupManager }: PartyView): Action => ({
  title: 'Change party',
  needs,
  fields: [
    { name: 'name', label: 'Name', initial: name },
    { name: 'riad_code', label: 'RIAD code', initial: riadCode, optional: type !== 'counterparty' },
    {
      name: 'group_manager',
      label: "Group manager's BIC",
      initial: groupManager,
      optional: true,
      hint: "It may read this counterparty's pools",
    },
  ],
  request: (values) => asFeedRow('parties', { bic, type, group_manager: 'none', ...values }),
});

export const addPool = ({ bic, name, type }: PartyView): Action => ({
  title: 'Add pool',
  needs,
  intro: 'The first monetary policy pool feeds the credit line.',
  fields: [
    { name: 'pool', label: 'Pool id' },
    {
      name: 'pool_usage',
      label: 'Usage',
      kind: 'choice',
      inWords: true,
      options: ['monetary-policy', 'contingency', 'other'],
    },
    { name: 'account', label: 'Securities account id' },
  ],
  request: (values) => asFeedRow('parties', { bic, name, type, ...values }, { onlyNew: true }),
});

export const setAccount = (pool: NamedPoolView, account?: AccountView): Action => ({
  title: account ? `Account ${account.id}` : 'Add account',
  needs,
  fields: [
    ...(account
      ? []
      : ([
          { name: 'account', label: 'Account id' },
          {
            name: 'account_type',
            label: 'Holds',
            kind: 'choice',
            inWords: true,
            options: ['securities', 'credit-claims'],
          },
        ] as const)),
    { name: 'account_active', label: 'Active', kind: 'check', initial: account?.active ?? true },
  ],
  request: (values) =>
    asFeedRow(
      'parties',
      {
        bic: pool.counterparty,
        name: pool.counterpartyName,
        type: 'counterparty',
        pool: pool.id,
        account: account?.id,
        ...values,
      },
      { onlyNew: !account },
    ),
});

export const block = ({ bic, blockedAreas }: PartyView): Action => ({
  title: 'Block or unblock',
  needs: 'counterparties:control',
  intro:
    'It takes effect at once. New instructions are rejected, and pending ones come to you as tasks on their settlement date.',
  fields: [
    {
      name: 'areas',
      label: 'Blocked for',
      kind: 'choices',
      inWords: true,
      options: ['mobilisation', 'demobilisation', 'credit', 'corporate-actions'],
      initial: blockedAreas,
    },
    { name: 'reason', label: 'Reason' },
  ],
  request: (body) => ({ method: 'PUT', path: path`/parties/${bic}/blocks`, body }),
  isGrave: true,
});

export const setControls = (party: PartyView): Action => ({
  title: 'Set what you decide on',
  needs: 'counterparties:control',
  fields: [
    {
      name: 'demobilisationThreshold',
      label: 'Demobilisations worth more than, EUR',
      kind: 'amount',
      optional: true,
      initial: party.demobilisationThreshold,
    },
    {
      name: 'holdsConcentrations',
      label: 'Mobilisations that would breach the concentration limit',
      kind: 'check',
      initial: party.holdsConcentrations,
    },
  ],
  request: (values) => ({
    method: 'PUT',
    path: path`/parties/${party.bic}/controls`,
    body: { demobilisationThreshold: null, ...values },
  }),
});

export const setRoute = (me: MeView, route?: RouteView): Action => ({
  title: route ? 'Change route' : 'Add route',
  needs,
  ...(route && { intro: `From ${route.issuerCsd} to ${route.counterpartyCsd}.` }),
  fields: [
    ...(route
      ? []
      : [
          ...ncbField(me),
          { name: 'issuer_csd', label: 'Issuer CSD', hint: "The code in the ECB's list, like CLDE01" },
          { name: 'counterparty_csd', label: "BIC of the counterparty's CSD" },
        ]),
    {
      name: 'channel',
      label: 'Channel',
      kind: 'choice',
      inWords: true,
      options: ['domestic', 'link', 'direct-access', 'ccbm'],
      initial: route?.channel,
    },
    { name: 'external_account', label: 'External account', initial: route?.externalAccount },
    {
      name: 'custodian',
      label: "Custodian NCB's BIC",
      optional: true,
      hint: 'For CCBM only',
      initial: route?.custodian,
    },
  ],
  request: (values) =>
    asFeedRow(
      'routes',
      {
        ncb: route?.ncb ?? me.party,
        issuer_csd: route?.issuerCsd,
        counterparty_csd: route?.counterpartyCsd,
        ...values,
      },
      { onlyNew: !route },
    ),
});

const FEEDS: [Privilege, string[]][] = [
  ['operations:manage', ['allotments']],
  ['totals:report', ['external-collateral', 'emergency-liquidity']],
  [
    'market-data:load',
    [
      'prices',
      'eligible-assets',
      'asset-terms',
      'fx-rates',
      'key-rates',
      'haircuts',
      'institutions',
      'reserve-periods',
    ],
  ],
  ['positions:load', ['positions']],
  ['parties:manage', ['close-links', 'parties', 'routes', 'tax-rates']],
  ['limits:set', ['additional-claim-haircuts']],
];

const CORRECTING: Field[] = [
  {
    name: 'atOnce',
    label: 'Count at once, rather than from the next start of day',
    kind: 'check',
    optional: true,
  },
  {
    name: 'reason',
    label: 'Reason',
    optional: true,
    hint: 'For a file that corrects stored data, or counts at once',
  },
];

export const loadFeed = (me: MeView): Action => ({
  title: 'Load a file',
  needs,
  intro:
    'CSV or .xlsx, also packed as .gz or .zip. The file is checked as soon as you choose it, and loaded whole or not at all.',
  fields: [
    {
      name: 'kind',
      label: 'Feed',
      kind: 'choice',
      inWords: true,
      options: FEEDS.flatMap(([privilege, kinds]) => (me.privileges.includes(privilege) ? kinds : [])),
    },
    { name: 'file', label: 'File', kind: 'file' },
    {
      name: 'decimal',
      label: 'Decimal mark',
      kind: 'choice',
      inWords: true,
      options: ['point', 'comma'],
      optional: true,
    },
    {
      name: 'dates',
      label: 'Order of dates',
      kind: 'choice',
      inWords: true,
      options: ['day-first', 'month-first'],
      optional: true,
    },
    ...(me.privileges.includes('market-data:load') ? CORRECTING : []),
  ],
  template: ({ kind }) => (typeof kind === 'string' ? path`/feeds/${kind}/template` : undefined),
  request: ({ kind, file, ...options }) => ({
    path: `/feeds/${textOf(kind)}?${new URLSearchParams(options as Record<string, string>).toString()}`,
    body: file,
  }),
});
