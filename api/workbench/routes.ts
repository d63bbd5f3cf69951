// For trying messages out in a sandbox, by hand or from a scenario.
import { z } from 'zod';
import { readOutbox } from '../../activities/ledger/outbox';
import { berlinTimestamp } from '../../domain/dates';
import { describeMessage } from '../../messages/describe';
import type { Fault } from '../../messages/fault';
import { checkOffline } from '../../messages/gateway/check';
import { decodeAsUnicode } from '../../messages/xml/decode';
import { refuseNarrowed } from '../access/authorise';
import { Inbox } from '../gateway/inbox';
import { MESSAGE_FILE } from '../gateway/routes';
import { paging } from '../lists';
import { notFound } from '../problem';
import { route } from '../route';
import { id } from '../schemas';
import { examplesRoute } from './examples';

const PATH = '/api/v1/sandbox/workbench';

const verdictSchema = z.object({
  faults: z.array(
    z.object({
      code: z.string(),
      cause: z.string(),
      line: z.number().int().optional(),
      path: z.string().optional(),
    }),
  ),
  stored: z.array(z.object({ id: z.string(), isRepeated: z.boolean() })),
});
export type VerdictView = z.output<typeof verdictSchema>;

const viewFaults = (faults: Fault[]): VerdictView['faults'] =>
  faults.map(({ rule, ...fault }) => ({ code: rule.code, ...fault }));

const validate = route({
  method: 'post',
  path: `${PATH}/validation`,
  summary: 'Check a message as `ecms validate` does. Nothing is stored',
  access: 'any-user',
  isReadOnly: true,
  file: MESSAGE_FILE,
  answer: verdictSchema,
  handle: ({ file, validation }) =>
    Promise.resolve({ faults: viewFaults(checkOffline(file, validation)), stored: [] }),
});

const send = route({
  method: 'post',
  path: `${PATH}/messages`,
  summary: "Send a message through the gateway, with the user's own two-eyes privileges",
  access: 'securities:instruct',
  isDirect: true,
  file: MESSAGE_FILE,
  answer: verdictSchema,
  async handle({ services, actor, validation, file }) {
    const arrivals = await new Inbox(services, actor, validation).receive(file);
    return {
      faults: viewFaults(arrivals.flatMap(({ faults }) => faults)),
      stored: arrivals
        .filter(({ status }) => status !== 'rejected')
        .map(({ reference, status }) => ({ id: reference, isRepeated: status === 'repeated' })),
    };
  },
});

const repliesSchema = z.object({
  replies: z.array(
    z.object({
      sequence: z.number().int(),
      summary: z.string(),
      xml: z.string(),
      outcome: z.enum(['done', 'refused']).nullable(),
    }),
  ),
});
export type RepliesView = z.output<typeof repliesSchema>;

const getReplies = route({
  method: 'get',
  path: `${PATH}/replies`,
  summary: 'The replies so far to a message that this user has sent',
  access: 'securities:instruct',
  query: z.strictObject({ to: id }),
  answer: repliesSchema,
  async handle({ services, db, actor, query, signal }) {
    if (
      !(await db.inbox.existsBy({
        sender: actor.party,
        messageId: query.to,
        userId: actor.user,
      }))
    )
      notFound(`message ${query.to}`);
    const messages = await readOutbox(
      services,
      actor.party,
      { after: 0, limit: 100, wait: 0, inReplyTo: query.to },
      signal,
    );
    return {
      replies: messages.map(({ sequence, xml, outcome }) => ({
        sequence,
        summary: describeMessage(xml),
        xml,
        outcome,
      })),
    };
  },
});

const listReceived = route({
  method: 'get',
  path: '/api/v1/sandbox/received',
  summary: "What the ECMS has accepted from the user's party, newest first",
  access: 'messages:read',
  query: paging.pick({ limit: true }),
  answer: z.object({
    items: z.array(z.object({ id: z.string(), type: z.string(), receivedAt: z.string(), xml: z.string() })),
  }),
  async handle({ db, actor, query }) {
    refuseNarrowed(actor, "The inbox is the whole party's");
    const messages = await db.inbox.find({
      select: { id: true, messageId: true, type: true, receivedAt: true, raw: true },
      where: { sender: actor.party },
      order: { id: 'DESC' },
      take: query.limit,
    });
    return {
      items: messages.map(({ messageId, type, receivedAt, raw }) => ({
        id: messageId,
        type,
        receivedAt: berlinTimestamp(receivedAt),
        xml: decodeAsUnicode(raw),
      })),
    };
  },
});

export const WORKBENCH_ROUTES = [examplesRoute, validate, send, getReplies, listReceived];
