// All that the GUI knows of the server.
export type { Privilege } from '../domain/access/roles';
export type { ApprovalView } from './access/approvals';
export type { AuditEventView } from './access/audit-trail';
export type { MeView } from './access/session';
export type { TaskView } from './access/tasks';
export type { RoleView, UserView } from './access/users';
export type { CorrectionView } from './back-office/corrections';
export type { DayFileView, InvoiceView } from './back-office/records';
export type { ClaimDetailView, ClaimEventView, ClaimView } from './claims/claims';
export type { ClaimFileView, ClaimInstructionView } from './claims/files';
export type { ElectionView } from './corporate-actions/elections';
export type {
  CorporateEventDetailView,
  CorporateEventView,
  EntitlementView,
  EventPartView,
} from './corporate-actions/events';
export type { DebtView } from './credit/debts';
export type { OperationView, PaymentView } from './credit/reading';
export type { RealisationView } from './credit/realisations';
export type { CreditRequestView } from './credit/requests';
export type { ExpectationView } from './day/expectations';
export type { DayView, EventView } from './day/routes';
export type { Page } from './lists';
export type { BridgeView, ChangesView } from './pools/changes';
export type { ForecastDayView, ForecastView } from './pools/forecast';
export type { MaturityView } from './pools/maturities';
export type { EmergencyLiquidityView, ExternalCollateralView } from './pools/outside-totals';
export type { PreviewView } from './pools/preview';
export type { FreezingView, GroupView, JournalLineView, PoolDayView } from './pools/reading';
export type { NamedPoolView, PoolView } from './pools/view';
export type { WhatIfView } from './pools/what-if';
export type { AssetView } from './reference-data/assets';
export type { DeliveryView } from './reference-data/collateral-data';
export type { FeedView } from './reference-data/feeds';
export type { GuardsView, HeldChangeView } from './reference-data/guards';
export type { PartyView } from './reference-data/parties';
export type { AccountView, RouteView } from './reference-data/reading';
export type { CustodyView, PositionView } from './securities/holdings';
export type { InstructionDetailView, InstructionView, MessageView } from './securities/instructions';
export type { BacklogView } from './system/backlog';
export type { ReadinessView } from './gateway/readiness';
export type { SimulatorView } from './system/sandbox';
export type { EffectView } from './trials/effect';
export type { DealView, DecreaseView } from './triparty/routes';
export type { ExamplesView } from './workbench/examples';
export type { RepliesView, VerdictView } from './workbench/routes';
export type { ClaimPolicyView } from './claims/policy';
export type { TaxRateView } from './corporate-actions/events';
export type { ContingencyView } from './credit/contingency';
export type { MergerView } from './endings/mergers';
export type { PenaltyReportView, PenaltyView } from './securities/penalties';
export type { BreakDetailView, BreakView } from './back-office/breaks';
export type { TrialView } from './access/approval-trial';
export type { TaskContextView } from './access/task-context';
export type { AttentionView } from './desk/attention/route';
export type { InventoryView, PlanView } from './desk/optimiser/routes';
export type { OverviewView, PoolOnDateView, TenderPartView, TenderView } from './desk/overview';
export type { PositionGroupView, PositionRowView } from './desk/positions';
export type { FoundView } from './desk/search';
export type { StatementView } from './desk/statement/route';
export type { StressView } from './desk/stress';
