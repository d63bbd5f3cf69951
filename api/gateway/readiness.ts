import { setImmediate as nextTurn } from 'node:timers/promises';
import { z } from 'zod';
import { PROFILES } from '../../domain/access/profiles';
import { groupBy, indexBy } from '../../domain/collections';
import type { Experience } from '../../entities/gateway/readiness-queries';
import type { Fault } from '../../messages/fault';
import { judgeOffline } from '../../messages/gateway/check';
import { partyInScope } from '../reference-data/parties';
import { route } from '../route';
import { bic } from '../schemas';

const MESSAGES_JUDGED = 200;

const EXPERIENCES: Record<Experience, [kind: 'flow' | 'failure', what: string, how: string]> = {
  mobilisation: ['flow', 'A mobilisation has settled', 'Send a sese.023 with RECE'],
  demobilisation: ['flow', 'A demobilisation has settled', 'Send a sese.023 with DELI'],
  transfer: ['flow', 'A transfer has settled', 'Deliver to another account of your own'],
  substitution: ['flow', 'A linked delivery has settled', 'Link a delivery AFTE a receipt'],
  cancellation: ['flow', 'An instruction was cancelled', 'Send a sese.020 for one with a later date'],
  marginalLending: ['flow', 'Marginal lending was paid', 'Send a camt.998 with MrgnlLndg'],
  earlyRepayment: ['flow', 'Credit was repaid early', 'Send a camt.998 with EarlyRpmt'],
  payment: ['flow', 'A payment was notified', 'Borrow, and collect the camt.054'],
  claimsFile: ['flow', 'A claims file was processed', 'Send a file of credit claims'],
  report: ['flow', 'A report was asked for', 'Send an admi.005'],
  notice: ['flow', 'A corporate action was notified', 'Hold a bond until its coupon is announced'],
  election: ['flow', 'An election was accepted', 'Send a seev.033 for an offer'],
  vote: ['flow', 'A vote was accepted', 'Send a seev.004 for a meeting'],
  proceeds: ['flow', 'Proceeds were confirmed', 'Hold a bond over its payment date'],
  technicalFault: ['failure', 'A message got an admi.007', 'Send one that is not valid'],
  rejection: ['failure', 'An instruction was rejected', 'Mobilise an ISIN that is not eligible'],
  unmatched: [
    'failure',
    'An instruction was unmatched',
    "Set the T2S simulator's instructions to leave-unmatched",
  ],
  pending: ['failure', 'An instruction was pending', 'Demobilise more than the pool can spare'],
  failing: ['failure', 'An instruction was failing', "Set the T2S simulator's instructions to fail"],
  partialSettlement: [
    'failure',
    'An instruction settled in part',
    "Set the T2S simulator's instructions to settle-in-part",
  ],
  cancellationDenied: ['failure', 'A cancellation was denied', 'Cancel an instruction that has settled'],
  marginCall: ['failure', 'Margin was called for', 'Borrow, and load lower prices'],
  electionRejected: ['failure', 'An election was rejected', 'Elect more than you hold'],
  reversal: ['failure', 'A payment of proceeds was reversed', 'Have the CSD simulator reverse an event'],
};

const readinessSchema = z.object({
  bic: z.string(),
  profile: z.enum(PROFILES),
  experiences: z.array(
    z.object({ kind: z.enum(['flow', 'failure']), what: z.string(), isShown: z.boolean(), how: z.string() }),
  ),
  judged: z
    .number()
    .int()
    .describe(`How many of its latest messages the warnings are of, up to ${MESSAGES_JUDGED}`),
  warnings: z.array(
    z.object({ rule: z.string(), path: z.string(), remedy: z.string(), messages: z.number().int() }),
  ),
});
export type ReadinessView = z.output<typeof readinessSchema>;

/** The messages are judged again, so a warning goes once the connector has long stopped earning it. */
async function warningsOf(messages: Buffer[]): Promise<ReadinessView['warnings']> {
  const all: Fault[] = [];
  for (const raw of messages) {
    const { faults, warnings } = judgeOffline(raw, {});
    all.push(...indexBy([...faults, ...warnings], keyOf).values());
    await nextTurn();
  }
  return [...groupBy(all, keyOf).values()]
    .flatMap((same) =>
      same.slice(0, 1).map(({ rule, path = '', cause }) => ({
        rule: rule.code,
        path,
        remedy: cause,
        messages: same.length,
      })),
    )
    .sort((a, b) => b.messages - a.messages);
}

const keyOf = ({ rule, path = '', cause }: Fault): string =>
  [rule.code, path, cause.replace(/".*"/s, '')].join();

export const readinessRoute = route({
  method: 'get',
  path: '/api/v1/parties/{bic}/readiness',
  summary:
    "The flows and failures that a party's connector has been through, those that it has not, and what the strict profile would refuse",
  access: 'pools:read',
  params: z.object({ bic }),
  answer: readinessSchema,
  async handle(call) {
    const party = await partyInScope(call, call.params.bic, 'counterparty');
    const shown = await call.db.readiness.experiencesOf(party.bic);
    const messages = await call.db.readiness.latestMessagesOf(party.bic, MESSAGES_JUDGED);
    return {
      bic: party.bic,
      profile: party.profile ?? 'lenient',
      experiences: Object.entries(EXPERIENCES).map(([name, [kind, what, how]]) => ({
        kind,
        what,
        isShown: shown[name as Experience],
        how,
      })),
      judged: messages.length,
      warnings: await warningsOf(messages),
    };
  },
});
