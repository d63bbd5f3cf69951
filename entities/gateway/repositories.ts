import { InboundFile, InboundMessage, OutboundMessage, Wakeup } from '../index';
import { extended, plain, queries } from '../repository';
import { BacklogQueries } from './backlog-queries';
import { InboxRepository } from './inbox-repository';
import { OutboxRepository } from './outbox-repository';
import { PushQueries } from './push-queries';
import { ReadinessQueries } from './readiness-queries';
import { WakeupRepository } from './wakeup-repository';
import { WorkerQueries } from './worker-queries';

export const GATEWAY = {
  inbox: extended(InboundMessage, InboxRepository),
  inboundFiles: plain(InboundFile),
  outbox: extended(OutboundMessage, OutboxRepository),
  wakeups: extended(Wakeup, WakeupRepository),
  workers: queries(WorkerQueries),
  backlog: queries(BacklogQueries),
  pushes: queries(PushQueries),
  readiness: queries(ReadinessQueries),
};
