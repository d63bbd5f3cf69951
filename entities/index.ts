export { Alert } from './access/alert';
export { Approval } from './access/approval';
export { AuditEvent } from './access/audit-event';
export { Party } from './access/party';
export { User } from './access/user';
export { DayFile, Invoice, ReconciliationBreak } from './back-office/records';
export { Claim, ClaimEvent, StoredObligor } from './claims/claim';
export { ClaimBatch, ClaimFile } from './claims/file';
export {
  CorporateEvent,
  Election,
  Entitlement,
  EventHolder,
  EventJob,
  EventPart,
  OwedSecurity,
} from './corporate-actions/event';
export { CreditRequest } from './credit/credit-request';
export { KeyRate, Operation } from './credit/operation';
export { Payment, StoredCashMovement } from './credit/payment';
export { DayEvent } from './day/day-event';
export { Installation } from './day/installation';
export { InboundMessage, InboundFile } from './gateway/inbox';
export { OutboundMessage } from './gateway/outbox';
export { Wakeup } from './gateway/wakeup';
export { Account } from './pools/account';
export { CreditFreezing } from './pools/credit-freezing';
export { CreditLineOrder } from './pools/credit-line-order';
export { JournalLine } from './pools/journal';
export { EmergencyLiquidity, ExternalCollateral } from './pools/outside-totals';
export { Pool } from './pools/pool';
export { PoolDay } from './pools/pool-day';
export { PoolWaiter } from './pools/pool-waiter';
export { AssetListing, StoredAssetTerms } from './reference-data/asset';
export { DataDelivery } from './reference-data/data-delivery';
export { Feed } from './reference-data/feed';
export { Institution, CloseLink } from './reference-data/institution';
export { StoredPrice, ExchangeRate, HaircutCell } from './reference-data/market-data';
export { Cancellation } from './securities/cancellation';
export { Instruction } from './securities/instruction';
export { OpeningBalance, Position } from './securities/position';
export { ExternalAccount, Route } from './securities/route';
export { TripartyAgreement, TripartyDeal, TripartyDecrease } from './triparty/deal';
