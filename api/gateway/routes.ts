import { z } from 'zod';
import { collectOutbox, type Gap } from '../../activities/ledger/outbox';
import { ECMS_BIC } from '../../domain/access/parties';
import type { Actor } from '../../domain/access/scope';
import { berlinDate, berlinTimestamp } from '../../domain/dates';
import { MESSAGE_RULES as RULES, type Rule } from '../../domain/rules';
import { describeFault } from '../../messages/fault';
import { NO_REFERENCE, type RejectedMessage, writeFaultReport } from '../../messages/gateway/fault-report';
import { newMessageId, writeMessage } from '../../messages/gateway/message';
import { refuseNarrowed } from '../access/authorise';
import { Problem } from '../problem';
import { Reply, route } from '../route';
import { count, id, text } from '../schemas';
import { Inbox } from './inbox';
import { objectionToPushUrl, registerPush } from './push';
import { readinessRoute } from './readiness';

const LONGEST_WAIT_SECONDS = 300;

export const MESSAGE_FILE = { type: 'application/xml', mostMebibytes: 8 };

/** Any other fault is a 400. */
const STATUS_OF_RULE = new Map<Rule | undefined, number>([
  [RULES.permitted, 403],
  [RULES.sender, 403],
  [RULES.uniqueId, 409],
  [RULES.size, 413],
]);

function faultReport(actor: Actor, rejected: RejectedMessage[]): Reply {
  const header = {
    from: ECMS_BIC,
    to: actor.party,
    ncb: actor.ncb,
    id: newMessageId(),
    createdAt: new Date().toISOString(),
  };
  const status = STATUS_OF_RULE.get(rejected[0]?.faults[0]?.rule) ?? 400;
  return new Reply(status, writeMessage(header, writeFaultReport(header.id, rejected)), 'application/xml');
}

const sendMessage = route({
  method: 'post',
  path: '/a2a/messages',
  summary:
    'Send a message, or a head.002 file of messages. A technical fault is a 4xx with admi.007, or under the strict profile a 202 and an admi.007 in the outbox',
  access: 'messages:send',
  isDirect: true,
  file: MESSAGE_FILE,
  status: 202,
  answer: z.object({
    messages: z.array(
      z.object({
        id: z.string(),
        status: z.enum(['accepted', 'repeated', 'rejected']),
        faults: z.array(z.string()),
        warnings: z.array(z.string()).describe('What the strict profile would refuse'),
      }),
    ),
  }),
  render({ status, message: cause }, actor) {
    // An admi.007 is final, and this one may be sent again.
    if (status === 429) return undefined;
    const rule =
      [RULES.permitted, RULES.size].find((each) => STATUS_OF_RULE.get(each) === status) ?? RULES.wellFormed;
    return faultReport(actor, [{ reference: NO_REFERENCE, faults: [{ rule, cause }] }]);
  },
  async handle({ services, actor, validation, file }) {
    const storing = new Inbox(services, actor, validation).receive(file);
    const arrivals = await services.intake.during(actor.party, storing);
    if (actor.profile !== 'strict' && arrivals.every(({ status }) => status === 'rejected'))
      return faultReport(actor, arrivals);
    return {
      messages: arrivals.map(({ reference, status, faults, warnings }) => ({
        id: reference,
        status,
        faults: faults.map(describeFault),
        warnings: warnings.map(describeFault),
      })),
    };
  },
});

const WHOLE_OUTBOX = "The outbox is the whole party's";

function refuseGap({ movedAt, resumeAfter }: Gap): never {
  throw new Problem(
    410,
    `Messages up to ${resumeAfter} were moved out on ${berlinDate(movedAt)}, and the operator has them. To go on without them, ask with after=${resumeAfter}`,
    { movedAt: berlinTimestamp(movedAt), resumeAfter },
  );
}

const collectMessages = route({
  method: 'get',
  path: '/a2a/messages',
  summary: "The party's outbound messages, in order and without gaps. 410 if the next has been moved out",
  access: 'messages:read',
  isLongPoll: true,
  query: z.strictObject({
    after: count(Number.MAX_SAFE_INTEGER, 0).describe('The last sequence number that the caller has'),
    wait: z.coerce
      .number()
      .min(0)
      .default(0)
      .describe(`Seconds to wait for a message, up to ${LONGEST_WAIT_SECONDS}`),
    limit: z.coerce.number().int().min(1).max(1000).default(1000),
    inReplyTo: id.optional().describe('Only the replies to this BizMsgIdr'),
  }),
  answer: z.object({
    messages: z.array(
      z.object({
        sequence: z.number().int(),
        type: z.string(),
        xml: z.string(),
        inReplyTo: z
          .string()
          .nullable()
          .describe("The BizMsgIdr of the caller's message that this one answers"),
        outcome: z.enum(['done', 'refused']).nullable().describe('Set on the last reply to that message'),
      }),
    ),
  }),
  async handle({ services, actor, query, signal }) {
    refuseNarrowed(actor, WHOLE_OUTBOX);
    const wait = Math.min(query.wait, LONGEST_WAIT_SECONDS);
    const { messages, gap } = await collectOutbox(services, actor.party, { ...query, wait }, signal);
    if (gap) refuseGap(gap);
    return {
      messages: messages.map(({ sequence, type, xml, inReplyTo, outcome }) => ({
        sequence,
        type,
        xml,
        inReplyTo,
        outcome,
      })),
    };
  },
});

const putPush = route({
  method: 'put',
  path: '/a2a/push',
  summary: "Have the party's messages pushed to a URL, signed and in order, or end that with null",
  access: 'messages:read',
  body: z.strictObject({
    url: text(2000).nullable(),
    after: z.number().int().min(0).optional().describe('By default, only new messages'),
  }),
  answer: z.object({ secret: z.string().nullable().describe('Shown this once') }),
  async handle({ actor, body: { url, after }, pushHosts, transact }) {
    refuseNarrowed(actor, WHOLE_OUTBOX);
    const objection = url === null ? undefined : objectionToPushUrl(url, pushHosts);
    if (objection !== undefined) throw new Problem(422, objection);
    const secret = await transact(async (tx) => {
      if (url !== null && after !== undefined) {
        await tx.db.pruning.holdOff();
        const moved = await tx.db.outbox.lastMoved(actor.party, after);
        if (moved) refuseGap({ movedAt: moved.movedAt, resumeAfter: moved.sequence });
      }
      return registerPush(tx, actor, url, after);
    });
    return { secret };
  },
});

export const A2A_ROUTES = [sendMessage, collectMessages, putPush, readinessRoute];
