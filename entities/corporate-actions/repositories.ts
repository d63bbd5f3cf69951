import {
  CorporateEvent,
  Election,
  Entitlement,
  EventHolder,
  EventJob,
  EventPart,
  NoticePage,
  OwedSecurity,
} from '../index';
import { extended, plain, queries } from '../repository';
import { CorporateEventRepository } from './corporate-event-repository';
import { EntitlementRepository } from './entitlement-repository';
import { EventCashQueries } from './event-cash-queries';
import { EventHolderRepository } from './event-holder-repository';
import { TaxRate } from './tax-rate';

export const CORPORATE_ACTIONS = {
  corporateEvents: extended(CorporateEvent, CorporateEventRepository),
  noticePages: plain(NoticePage),
  eventHolders: extended(EventHolder, EventHolderRepository),
  entitlements: extended(Entitlement, EntitlementRepository),
  elections: plain(Election),
  eventJobs: plain(EventJob),
  eventParts: plain(EventPart),
  owedSecurities: plain(OwedSecurity),
  taxRates: plain(TaxRate),
  eventCash: queries(EventCashQueries),
};
