import { InboundFile, InboundMessage, OutboundMessage, Wakeup } from '../index';
import { plain } from '../repository';

export const GATEWAY = {
  inbox: plain(InboundMessage),
  inboundFiles: plain(InboundFile),
  outbox: plain(OutboundMessage),
  wakeups: plain(Wakeup),
};
