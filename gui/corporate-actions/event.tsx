import { Group } from '@mantine/core';
import type { ReactNode } from 'react';
import { useParams } from 'react-router';
import type { CorporateEventDetailView, ElectionView, EntitlementView, EventPartView } from '../../api/types';
import { amount, date, describeReasons, isZero, moment, words } from '../format';
import { ActionButton } from '../forms/action';
import { type Action, textOf } from '../forms/types';
import { Named, Status, To, WorkflowLink } from '../parts/cells';
import { amountColumn, type Column, Grid } from '../parts/grid';
import { List } from '../parts/list';
import { Loaded } from '../parts/loaded';
import { Facts, Panel, Screen } from '../parts/screen';
import { path, useLive } from '../server';
import { nameOf } from './events';

const needs = 'securities:instruct';
const VOTES = ['CFOR', 'CAGS', 'ABST'];

const describeOptions = ({ options }: CorporateEventDetailView): string =>
  options
    .map(({ number, type, isDefault }) => `${number} ${nameOf(type)}${isDefault ? ' (default)' : ''}`)
    .join(', ');

function elect(event: CorporateEventDetailView): Action {
  const isMeeting = event.kind === 'meeting';
  const choices = new Map(
    isMeeting
      ? VOTES.map((vote) => [nameOf(vote), vote])
      : event.options
          .filter(({ status }) => !status)
          .map(({ number, type }) => [`${number} ${nameOf(type)}`, number]),
  );
  return {
    title: isMeeting ? 'Vote' : 'Elect',
    needs,
    intro:
      'The nominal is blocked until the event ends. It keeps its value, unless its proceeds will not come into the pool: then it needs cover.',
    fields: [
      { name: 'account', label: 'Account', kind: 'choice', options: event.accounts },
      {
        name: 'option',
        label: isMeeting ? 'On every resolution' : 'Option',
        kind: 'choice',
        options: [...choices.keys()],
      },
      {
        name: 'quantity',
        label: 'Nominal',
        kind: 'amount',
        optional: true,
        hint: 'All that is available by default',
      },
    ],
    request: (values) => ({
      path: path`/corporate-events/${event.id}/elections`,
      body: { ...values, option: choices.get(textOf(values.option)) },
    }),
  };
}

const cancel = ({ id }: ElectionView): Action => ({
  title: 'Cancel',
  needs,
  intro: 'The nominal is free again when the CSD has agreed.',
  fields: [],
  request: () => ({ path: path`/elections/${id}/cancellation` }),
  isGrave: true,
});

const OPTIONS: Column<CorporateEventDetailView['options'][number]>[] = [
  { label: 'Option', cell: ({ number, type }) => `${number} ${nameOf(type)}` },
  { label: 'Status', cell: ({ status, isDefault }) => words(status ?? (isDefault ? 'default' : 'open')) },
  { label: 'Answer by', cell: ({ deadline }) => deadline && moment(deadline) },
  amountColumn('Minimum', ({ minimum }) => minimum ?? null),
  amountColumn('Maximum', ({ maximum }) => maximum ?? null),
  amountColumn('Multiple', ({ multiple }) => multiple ?? null),
  amountColumn('Price, %', ({ pricePercent }) => pricePercent ?? null),
  amountColumn('Rate, %', ({ ratePercent }) => ratePercent ?? null),
];

const ELECTIONS: Column<ElectionView>[] = [
  { label: 'Account', sort: 'account', cell: ({ account }) => account },
  { label: 'Option', sort: 'option', cell: ({ option }) => nameOf(option) },
  amountColumn('Nominal', ({ quantity }) => quantity, 'quantity'),
  { label: 'Status', sort: 'status', cell: ({ status }) => <Status of={status} /> },
  { label: 'Reason', kind: 'prose', cell: ({ reasons }) => describeReasons(reasons) },
  {
    label: 'Actions',
    kind: 'actions',
    cell: (election) =>
      ['awaiting-cover', 'awaiting-credit-line', 'sent', 'accepted'].includes(election.status) && (
        <ActionButton size="compact-sm" action={() => cancel(election)} />
      ),
  },
];

const ENTITLEMENTS: Column<EntitlementView>[] = [
  { label: 'Account', sort: 'account', cell: ({ account }) => account },
  { label: 'Kept on', sort: 'externalAccount', cell: ({ externalAccount }) => externalAccount },
  amountColumn('Nominal', ({ quantity }) => quantity, 'quantity'),
];

const besides = (figures: Record<string, string>): ReactNode =>
  Object.entries(figures).map(
    ([what, figure]) => !isZero(figure) && <div key={what}>{`${amount(figure)} ${what}`}</div>,
  );

const MOVEMENTS: Column<EventPartView>[] = [
  { label: 'Account', sort: 'account', cell: ({ account }) => account },
  {
    label: 'What',
    sort: 'kind',
    cell: ({ kind, isCorrection, marketClaimOn }) =>
      marketClaimOn !== null && kind === 'payout' ? (
        <To page={path`/instructions/${marketClaimOn}`}>Market claim</To>
      ) : (
        words(isCorrection ? `correcting-${kind}` : kind)
      ),
  },
  {
    label: 'On nominal',
    sort: 'balance',
    kind: 'number',
    cell: ({ balance, given, received }) => (
      <Named detail={besides({ 'given up': given, received })}>{amount(balance)}</Named>
    ),
  },
  {
    label: 'Gross',
    kind: 'number',
    cell: ({ gross, tax, charges }) => <Named detail={besides({ tax, charges })}>{amount(gross)}</Named>,
  },
  {
    label: 'Net',
    sort: 'cash',
    kind: 'number',
    cell: ({ cash, currency, kept }) => (
      <Named detail={besides({ 'kept as collateral': kept })}>
        {currency} {amount(cash)}
      </Named>
    ),
  },
];

function CorporateEvent({ event }: { event: CorporateEventDetailView }): ReactNode {
  const { id, kind, status, participation, deadline } = event;
  const base = path`/corporate-events/${id}`;
  const [hasChoice, isMeeting] = [participation !== 'MAND', kind === 'meeting'];
  return (
    <Screen
      title={`${nameOf(event.type)} of ${event.isin}`}
      about={
        <Group gap="sm" mt={4}>
          <Status of={status} /> {event.reference} <WorkflowLink id={event.workflowId} />
        </Group>
      }
      actions={
        hasChoice &&
        ['announced', 'entitled'].includes(status) && (
          <ActionButton variant="filled" action={() => elect(event)} />
        )
      }
    >
      <Panel title="Terms">
        <Facts
          rows={[
            isMeeting
              ? ['Resolutions', event.options.map(({ number }) => number).join(', ')]
              : [nameOf(participation), describeOptions(event)],
            ['Record date', date(event.recordDate)],
            ['Answer by', deadline && moment(deadline)],
            [isMeeting ? 'Meeting' : 'Payment date', date(event.paymentDate)],
          ]}
        />
      </Panel>
      {!isMeeting && (
        <Panel title="Options">
          <Grid label="Options" columns={OPTIONS} rows={event.options} empty="The notice has none." />
        </Panel>
      )}
      {hasChoice && (
        <List
          label={isMeeting ? 'Votes' : 'Elections'}
          prefix="elections-"
          path={`${base}/elections`}
          columns={ELECTIONS}
          keyOf={(election) => election.id}
          empty="None yet. Silence means the default."
        />
      )}
      <List
        label="Entitlements"
        prefix="entitled-"
        path={`${base}/entitlements`}
        columns={ENTITLEMENTS}
        empty="They are fixed when the record date has ended."
      />
      {!isMeeting && (
        <List
          label="Advices and payments"
          prefix="paid-"
          path={`${base}/movements`}
          columns={MOVEMENTS}
          empty="They follow the CSD's advice and its payment."
        />
      )}
    </Screen>
  );
}

export function CorporateEventPage(): ReactNode {
  const { id = '' } = useParams();
  return (
    <Loaded query={useLive<CorporateEventDetailView>(path`/corporate-events/${id}`)}>
      {(event) => <CorporateEvent event={event} />}
    </Loaded>
  );
}
