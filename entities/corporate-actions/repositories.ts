import {
  CorporateEvent,
  Election,
  Entitlement,
  EventHolder,
  EventJob,
  EventPart,
  OwedSecurity,
} from '../index';
import { plain } from '../repository';

export const CORPORATE_ACTIONS = {
  corporateEvents: plain(CorporateEvent),
  eventHolders: plain(EventHolder),
  entitlements: plain(Entitlement),
  elections: plain(Election),
  eventJobs: plain(EventJob),
  eventParts: plain(EventPart),
  owedSecurities: plain(OwedSecurity),
};
