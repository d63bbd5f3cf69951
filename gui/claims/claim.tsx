import { Group, SimpleGrid } from '@mantine/core';
import type { ReactNode } from 'react';
import { useParams } from 'react-router';
import type { ClaimDetailView, ClaimEventView } from '../../api/types';
import { amount, date, inBrief, percent, sentence, words } from '../format';
import { ActionButton } from '../forms/action';
import { Status, To } from '../parts/cells';
import { amountColumn, type Column, dateColumn } from '../parts/grid';
import { List } from '../parts/list';
import { Loaded } from '../parts/loaded';
import { Notice } from '../parts/notice';
import { Facts, Panel, Screen } from '../parts/screen';
import { path, useLive } from '../server';
import { useMe } from '../shell/session';
import { demobiliseClaim, mobiliseClaim, updateAmount, updateRating } from './actions';
import { useClaimAccounts } from './claims';

type Fact = [string, ReactNode];

const HISTORY: Column<ClaimEventView>[] = [
  dateColumn('Date', (row) => row.businessDate),
  { label: 'What', cell: ({ what }) => words(what) },
  {
    label: 'By',
    cell: ({ cause }) =>
      cause?.startsWith('CCF') ? <To page={path`/claim-files/${cause}`}>{cause}</To> : cause,
  },
  amountColumn('Outstanding', ({ outstanding }) => outstanding),
  {
    label: 'Haircut',
    kind: 'number',
    cell: ({ haircutPercent }) => haircutPercent && percent(haircutPercent),
  },
  amountColumn('Value, EUR', ({ value }) => value),
];

function ClaimActions({ claim }: { claim: ClaimDetailView }): ReactNode {
  const accounts = useClaimAccounts(claim.counterparty);
  return (
    <>
      {claim.status === 'registered' && (
        <ActionButton variant="filled" action={() => mobiliseClaim(claim, accounts)} />
      )}
      {claim.status === 'mobilised' && <ActionButton action={() => demobiliseClaim(claim)} />}
      <ActionButton action={() => updateAmount(claim)} />
      <ActionButton action={() => updateRating(claim)} />
    </>
  );
}

function Claim({ claim }: { claim: ClaimDetailView }): ReactNode {
  const { party, partyType } = useMe();
  const { id, pool, haircutPercent, zeroBecause } = claim;
  const terms: Fact[] = [
    ['Maturity', date(claim.maturityDate)],
    [
      'Interest',
      [
        words(claim.interestType),
        claim.isCapped && 'capped',
        claim.resetsSlowly && 'reset less often than yearly',
      ]
        .filter(Boolean)
        .join(', '),
    ],
    ['Governing law', claim.governingLaw],
    ['Ranking', claim.subordinated ? 'Subordinated' : 'Senior'],
    ...Object.entries(claim.particulars).map(([name, value]): Fact => [words(name), inBrief(value, name)]),
  ];
  const valuation: Fact[] = [
    ['Pool', pool && <To page={path`/pools/${pool}/claims`}>{pool}</To>],
    ...claim.obligors.map(
      ({
        role,
        id: key,
        name,
        country,
        defaultProbabilityPercent: rating,
        ratedUntil,
        ratingSystem,
      }): Fact => [
        words(role),
        `${name ?? key}, ${country}, ${rating === null ? 'not rated' : `default probability ${percent(rating)}`}${ratingSystem ? ` by ${ratingSystem}` : ''}${ratedUntil ? ` until ${date(ratedUntil)}` : ''}`,
      ],
    ),
    [`Outstanding, ${claim.currency}`, amount(claim.outstanding)],
    ['less haircut', haircutPercent && percent(haircutPercent)],
    ['Value, rounded down', <b key="value">{amount(claim.value)}</b>],
  ];
  return (
    <Screen
      title={`Credit claim ${claim.reference}`}
      about={
        <Group gap="sm" mt={4}>
          <Status of={claim.status} /> {id}
        </Group>
      }
      actions={(partyType === 'ncb' || party === claim.counterparty) && <ClaimActions claim={claim} />}
    >
      {zeroBecause !== null && <Notice tone="bad">It counts for nothing. {sentence(zeroBecause)}.</Notice>}
      <SimpleGrid cols={{ base: 1, sm: 2 }}>
        <Panel title="Valuation">
          <Facts rows={valuation} />
        </Panel>
        <Panel title="Terms">
          <Facts rows={terms} />
        </Panel>
      </SimpleGrid>
      <List
        label="History"
        prefix="history-"
        path={path`/claims/${id}/history`}
        columns={HISTORY}
        empty="Nothing has happened yet."
      />
    </Screen>
  );
}

export function ClaimPage(): ReactNode {
  const { id = '' } = useParams();
  return (
    <Loaded query={useLive<ClaimDetailView>(path`/claims/${id}`)}>
      {(claim) => <Claim claim={claim} />}
    </Loaded>
  );
}
