import { z } from 'zod';
import { workflowIdOf } from '../../temporal-config/workflow-ids';
import { route } from '../route';

const MOST_SHOWN = 50;

const outboxSchema = z.object({
  recipient: z.string(),
  name: z.string(),
  sent: z.number().int(),
  waiting: z.number().int().describe('Neither collected nor pushed, as far as the ECMS can tell'),
  pushUrl: z.string().nullable(),
  pushFailure: z.string().nullable(),
});

const backlogSchema = z.object({
  inbox: z.object({ received: z.number().int(), unread: z.number().int() }),
  wakeups: z.object({
    total: z.number().int(),
    oldest: z.array(
      z.object({ workflowId: z.string(), messageId: z.string().nullable(), tries: z.number().int() }),
    ),
  }),
  outboxes: z.array(outboxSchema),
});
export type BacklogView = z.output<typeof backlogSchema>;

export const backlogRoute = route({
  method: 'get',
  path: '/api/v1/backlog',
  summary: `What waits in the inbox, for the workflows, and in the ${MOST_SHOWN} fullest outboxes`,
  access: 'system:operate',
  answer: backlogSchema,
  async handle({ db }) {
    const inbox = await db.backlog.ofInbox();
    const [wakeups, total] = await db.wakeups.findAndCount({ order: { id: 'ASC' }, take: MOST_SHOWN });
    const outboxes = await db.backlog.fullestOutboxes(MOST_SHOWN);
    const oldest = wakeups.map(({ process, messageId, tries }) => ({
      workflowId: workflowIdOf(process),
      messageId,
      tries,
    }));
    return { inbox, wakeups: { total, oldest }, outboxes };
  },
});
