import { Fragment, type ReactNode } from 'react';
import { useParams } from 'react-router';
import type { AccountView, NamedPoolView, Page } from '../../api/types';
import { Statements } from '../back-office/statements';
import { enterClaim, takingClaims } from '../claims/actions';
import { Claims } from '../claims/claims';
import { borrowOvernight, capLine, freeze, setLimits } from '../credit/actions';
import { borrowInContingency } from '../credit/contingency';
import { Debts } from '../credit/debts';
import { Operations, Payments, Requests } from '../credit/lists';
import { bookProceeds, Realisations } from '../credit/realisations';
import { Optimise } from '../desk/optimise';
import { Statement } from '../desk/statement';
import { amount, date, isZero, words } from '../format';
import { ActionButton, ActionMenu } from '../forms/action';
import type { Action } from '../forms/types';
import { To } from '../parts/cells';
import { Loaded } from '../parts/loaded';
import { Notice } from '../parts/notice';
import { Screen } from '../parts/screen';
import { setClosure } from '../reference-data/endings';
import {
  correctPosition,
  demobilise,
  type InstructionPlace,
  mobilise,
  realise,
  takingSecurities,
  transfer,
  uploadInstructions,
} from '../securities/actions';
import { Instructions } from '../securities/instructions';
import { Positions } from '../securities/positions';
import { path, useLive } from '../server';
import { useMe } from '../shell/session';
import { Changes } from './changes';
import { Forecast } from './forecast';
import { OtherCollateral } from './other-collateral';
import { Overview } from './overview';
import { Days, Journal, Settings } from './records';
import { Tabs } from './tabs';
import { WhatIf } from './what-if';

function PoolActions({
  pool,
  place,
  ownAccounts,
  claimAccounts,
}: {
  pool: NamedPoolView;
  place: InstructionPlace;
  ownAccounts: string[];
  claimAccounts: string[];
}): ReactNode {
  const isNcb = useMe().partyType === 'ncb';
  const close = (): Action => setClosure('pools', pool.id, pool.closedOn);
  const more = [
    () => transfer(place, ownAccounts),
    uploadInstructions,
    () => enterClaim(claimAccounts, pool.id),
    () => borrowOvernight(pool.id),
    () => borrowInContingency(pool.id),
    () => freeze(pool.id),
    () => capLine(pool, isNcb),
    () => setLimits(pool),
    () => correctPosition(pool.id, place.accounts),
    () => realise(pool.id),
    ...(pool.isBeingRealised ? [() => bookProceeds(pool.id)] : []),
    close,
  ];
  if (pool.closedOn !== null) return pool.mergedInto === null && <ActionButton action={close} />;
  return (
    <>
      <ActionButton variant="filled" action={() => mobilise(place)} />
      <ActionButton action={() => demobilise(place)} />
      <ActionMenu label="More" actions={more} />
    </>
  );
}

function Pool({ pool, tab }: { pool: NamedPoolView; tab: string }): ReactNode {
  const me = useMe();
  const { id, counterparty, blockedAreas, marginCall } = pool;
  const isBank = me.partyType === 'counterparty';
  // A group's manager only reads its members' pools.
  const mayInstruct = !isBank || counterparty === me.party;
  const ownAccounts = useLive<Page<AccountView>>(path`/accounts?counterparty=${counterparty}&limit=1000`).data
    ?.items;
  const accounts = ownAccounts?.filter((account) => account.pool === id) ?? [];
  const place = { pool: id, accounts: takingSecurities(accounts), businessDate: me.businessDate };

  const tabs: Record<string, ReactNode> = {
    overview: <Overview pool={pool} />,
    positions: <Positions pool={id} place={mayInstruct ? place : undefined} />,
    claims: <Claims pool={id} />,
    other: <OtherCollateral pool={pool} />,
    ...(mayInstruct && { instructions: <Instructions pool={id} /> }),
    operations: <Operations pool={id} mayInstruct={mayInstruct} />,
    payments: <Payments pool={id} />,
    debts: (
      <>
        <Debts pool={id} />
        <Realisations pool={id} />
      </>
    ),
    requests: <Requests pool={id} />,
    reports: <Statements pool={pool} mayInstruct={mayInstruct} />,
    statement: <Statement pool={id} />,
    optimise: <Optimise pool={id} mayInstruct={mayInstruct} />,
    'what-if': <WhatIf pool={id} />,
    forecast: <Forecast pool={id} />,
    changes: <Changes pool={id} />,
    history: <Days pool={id} />,
    journal: <Journal pool={id} />,
    settings: <Settings pool={pool} accounts={accounts} mayInstruct={mayInstruct} />,
  };
  const owner = isBank ? (
    pool.counterpartyName
  ) : (
    <To page={path`/parties/${counterparty}`}>{pool.counterpartyName}</To>
  );

  return (
    <Screen
      title={`Pool ${id}`}
      about={
        <>
          {owner} · {words(pool.usage)}
          {me.partyType === 'ncb' && ' · You act for the counterparty here'}
        </>
      }
      actions={
        mayInstruct &&
        ownAccounts && (
          <PoolActions
            pool={pool}
            place={place}
            ownAccounts={takingSecurities(ownAccounts)}
            claimAccounts={takingClaims(accounts)}
          />
        )
      }
    >
      {pool.closedOn !== null && (
        <Notice tone="waiting">
          It has been closed since {date(pool.closedOn)}.{' '}
          {pool.mergedInto !== null && (
            <To page={path`/pools/${pool.mergedInto}`}>{`All that it held is in ${pool.mergedInto}.`}</To>
          )}
        </Notice>
      )}
      {pool.isBeingRealised && (
        <Notice tone="bad">
          The NCB has taken the collateral. Nothing is debited, lent or returned until it books the proceeds.
        </Notice>
      )}
      {!isZero(marginCall) && !pool.isBeingRealised && (tab === 'overview' || counterparty !== me.party) && (
        <Notice tone="bad">
          A margin call of {amount(marginCall)} is open.
          {!blockedAreas.includes('mobilisation') &&
            ' Mobilise more collateral, or cash will be taken for it.'}
        </Notice>
      )}
      {blockedAreas.length > 0 && (
        <Notice tone="bad">
          The NCB has blocked this counterparty for: {blockedAreas.map(words).join(', ').toLowerCase()}.
        </Notice>
      )}
      <Tabs pool={id} current={Object.hasOwn(tabs, tab) ? tab : 'overview'} offered={Object.keys(tabs)} />
      <Fragment key={id + tab}>{Object.hasOwn(tabs, tab) ? tabs[tab] : tabs.overview}</Fragment>
    </Screen>
  );
}

export function PoolPage(): ReactNode {
  const { id = '', tab = 'overview' } = useParams();
  return (
    <Loaded query={useLive<NamedPoolView>(path`/pools/${id}`)}>
      {(pool) => <Pool pool={pool} tab={tab} />}
    </Loaded>
  );
}
