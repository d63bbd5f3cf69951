export {
  CorporateEvent,
  Election,
  Entitlement,
  EventHolder,
  EventJob,
  EventPart,
  OwedSecurity,
} from './event';
