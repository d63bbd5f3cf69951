export {
  CorporateEvent,
  Election,
  Entitlement,
  EventHolder,
  EventJob,
  EventPart,
  NoticePage,
  OwedSecurity,
} from './event';
export { TaxRate } from './tax-rate';
