import { AppShell, Burger, Group, Text } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import type { ReactNode } from 'react';
import { Route, Routes } from 'react-router';
import type { MeView } from '../../api/types';
import { ApprovalsPage } from '../access/approvals';
import { AuditTrailPage } from '../access/audit-trail';
import { ReadinessPage } from '../access/readiness';
import { TasksPage } from '../access/tasks';
import { UsersPage } from '../access/users';
import { BreakPage, BreaksPage } from '../back-office/breaks';
import { CorrectionsPage } from '../back-office/corrections';
import { DownloadsPage, InvoicesPage } from '../back-office/records';
import { ClaimPage } from '../claims/claim';
import { ClaimsPage } from '../claims/claims';
import { ClaimFilePage, ClaimFilesPage } from '../claims/files';
import { CorporateEventPage } from '../corporate-actions/event';
import { CorporateEventsPage } from '../corporate-actions/events';
import { ContingencyPage } from '../credit/contingency';
import { EmergencyLiquidityPage } from '../credit/emergency-liquidity';
import { BacklogPage } from '../day/backlog';
import { DayPage } from '../day/day';
import { ExpectationsPage } from '../day/expectations';
import { UrgentBanner } from '../desk/attention';
import { HomePage } from '../desk/home';
import { OverviewPage, PoolsOnDatePage } from '../desk/overview';
import { StressPage } from '../desk/stress';
import { TenderPage, TendersPage } from '../desk/tenders';
import { showIn } from '../format';
import { Actions } from '../forms/action';
import { Loaded } from '../parts/loaded';
import { Screen } from '../parts/screen';
import { PoolPage } from '../pools/pool';
import { GroupPage, PoolsPage } from '../pools/pools';
import { AssetPage, AssetsPage } from '../reference-data/assets';
import { CollateralDataPage } from '../reference-data/collateral-data';
import { MergersPage } from '../reference-data/endings';
import { FeedsPage } from '../reference-data/feeds';
import { PartiesPage, PartyPage } from '../reference-data/parties';
import { CustodyPage, RoutesPage } from '../reference-data/routes';
import { SimulatorsPage } from '../sandbox/simulators';
import { WorkbenchPage } from '../sandbox/workbench';
import { InstructionPage } from '../securities/instruction';
import { InstructionsPage } from '../securities/instructions';
import { PenaltiesPage } from '../securities/penalties';
import { PositionsPage } from '../securities/positions';
import { useSignedIn } from '../server';
import { Clock, UserMenu } from './header';
import logo from './logo.svg';
import { Navigation } from './navigation';
import { SearchBox } from './search-box';
import { MeContext, useActivityReports, useMe } from './session';
import { SignIn } from './sign-in';
import { StyleChoice, useStyleOf } from './style-choice';

function Pages(): ReactNode {
  return (
    <Routes>
      <Route path="/" element={<HomePage />} />
      <Route path="/overview" element={<OverviewPage />} />
      <Route path="/overview/:day" element={<PoolsOnDatePage />} />
      <Route path="/positions" element={<PositionsPage />} />
      <Route path="/stress" element={<StressPage />} />
      <Route path="/tenders" element={<TendersPage />} />
      <Route path="/tenders/:reference" element={<TenderPage />} />
      <Route path="/breaks/:id" element={<BreakPage />} />
      <Route path="/assets/:isin" element={<AssetPage />} />
      <Route path="/pools" element={<PoolsPage />} />
      <Route path="/pools/:id/:tab?" element={<PoolPage />} />
      <Route path="/parties/:bic/readiness" element={<ReadinessPage />} />
      <Route path="/group" element={<GroupPage />} />
      <Route path="/tasks" element={<TasksPage />} />
      <Route path="/approvals" element={<ApprovalsPage />} />
      <Route path="/instructions" element={<InstructionsPage />} />
      <Route path="/instructions/:id" element={<InstructionPage />} />
      <Route path="/claims" element={<ClaimsPage />} />
      <Route path="/claims/:id" element={<ClaimPage />} />
      <Route path="/claim-files" element={<ClaimFilesPage />} />
      <Route path="/claim-files/:id" element={<ClaimFilePage />} />
      <Route path="/emergency-liquidity" element={<EmergencyLiquidityPage />} />
      <Route path="/collateral-data" element={<CollateralDataPage />} />
      <Route path="/corporate-events" element={<CorporateEventsPage />} />
      <Route path="/corporate-events/:id" element={<CorporateEventPage />} />
      <Route path="/invoices" element={<InvoicesPage />} />
      <Route path="/penalties" element={<PenaltiesPage />} />
      <Route path="/contingency" element={<ContingencyPage />} />
      <Route path="/mergers" element={<MergersPage />} />
      <Route path="/mergers/:id" element={<MergersPage />} />
      <Route path="/breaks" element={<BreaksPage />} />
      <Route path="/corrections" element={<CorrectionsPage />} />
      <Route path="/expectations" element={<ExpectationsPage />} />
      <Route path="/downloads" element={<DownloadsPage />} />
      <Route path="/assets" element={<AssetsPage />} />
      <Route path="/custody" element={<CustodyPage />} />
      <Route path="/parties" element={<PartiesPage />} />
      <Route path="/parties/:bic" element={<PartyPage />} />
      <Route path="/routes" element={<RoutesPage />} />
      <Route path="/users" element={<UsersPage />} />
      <Route path="/feeds" element={<FeedsPage />} />
      <Route path="/day" element={<DayPage />} />
      <Route path="/backlog" element={<BacklogPage />} />
      <Route path="/workbench" element={<WorkbenchPage />} />
      <Route path="/simulators" element={<SimulatorsPage />} />
      <Route path="/audit-trail" element={<AuditTrailPage />} />
      <Route path="*" element={<Screen title="There is no such page" about="Choose one from the menu." />} />
    </Routes>
  );
}

function Frame(): ReactNode {
  useActivityReports();
  const [style, chooseStyle] = useStyleOf(useMe().id);
  showIn(style);
  const [isOpen, { toggle, close }] = useDisclosure();
  return (
    <AppShell
      header={{ height: 56 }}
      navbar={{ width: 216, breakpoint: 'lg', collapsed: { mobile: !isOpen } }}
      padding={{ base: 'sm', md: 'lg' }}
    >
      <AppShell.Header>
        <a className="skip-link" href="#main">
          Skip to the content
        </a>
        <Group h="100%" px="md" wrap="nowrap" justify="space-between">
          <Group wrap="nowrap" miw={0}>
            <Burger opened={isOpen} onClick={toggle} hiddenFrom="lg" size="sm" aria-label="Menu" />
            <Group gap="xs" w={200} wrap="nowrap" visibleFrom="lg">
              <img src={logo} alt="" width={28} />
              <Text fw={700}>OpenECMS</Text>
            </Group>
            <Clock />
          </Group>
          <Group gap="xs" wrap="nowrap" style={{ flexShrink: 0 }}>
            <SearchBox />
            <StyleChoice style={style} onChange={chooseStyle} />
            <UserMenu />
          </Group>
        </Group>
      </AppShell.Header>
      <AppShell.Navbar p="xs" style={{ overflowY: 'auto' }}>
        <Navigation onFollow={close} />
      </AppShell.Navbar>
      <AppShell.Main id="main">
        <UrgentBanner key={`banner-${style}`} />
        <Pages key={style} />
      </AppShell.Main>
    </AppShell>
  );
}

export function App(): ReactNode {
  return (
    <Loaded query={useSignedIn<MeView>()}>
      {(me) =>
        me ? (
          <MeContext key={me.id} value={me}>
            <Actions>
              <Frame />
            </Actions>
          </MeContext>
        ) : (
          <SignIn />
        )
      }
    </Loaded>
  );
}
