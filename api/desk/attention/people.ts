import { Any, In, IsNull, Not } from 'typeorm';
import { partiesInScope } from '../../../activities/access/scope';
import { FAILED_STEP } from '../../../activities/ledger/failed-steps';
import { grantOf } from '../../../domain/access/roles';
import { unique } from '../../../domain/collections';
import { words } from '../../../domain/typing/names';
import { visibleTo } from '../../access/approvals';
import { loadPairJudge } from '../../access/holders';
import { link } from '../links';
import { counted, type Item, MOST_ITEMS, type Source } from './item';

export const approvals: Source = async ({ db, time, actor }) => {
  if (!grantOf(actor.roles, 'audit:read')) return [];
  const pending = await db.approvals.findBy({
    ...visibleTo(actor),
    status: 'pending',
    businessDate: time.businessDate,
  });
  if (pending.length === 0) return [];
  const behindBoth = await loadPairJudge(db, actor);
  const others = pending.filter((each) => behindBoth(each) === undefined);
  const common = {
    kind: 'approval',
    due: time.events['securities-cut-off'].at,
    link: '/approvals?status=pending',
    isUrgent: false,
  } as const;
  const entries = (count: number): string => counted(count, 'entry waits', 'entries wait');
  return [
    others.length > 0 && {
      ...common,
      text: `${entries(others.length)} for approval, from ${unique(others.map(({ enteredBy }) => enteredBy)).join(', ')}.`,
      action: 'Decide',
    },
    others.length < pending.length && {
      ...common,
      text: `Of yours, ${entries(pending.length - others.length)} for a second user, and will lapse without one.`,
      action: 'See them',
    },
  ].filter((item) => item !== false);
};

export const tasks: Source = async ({ db, time, actor, nameOf }) => {
  if (!grantOf(actor.roles, 'alerts:read')) return [];
  const open = { counterparty: Any(await partiesInScope(db, actor)), status: 'open' as const };
  const [pressing, others] = await Promise.all([
    db.alerts.find({
      where: [
        { ...open, process: Not(IsNull()) },
        { ...open, kind: FAILED_STEP },
      ],
      order: { id: 'ASC' },
      take: MOST_ITEMS,
    }),
    db.alerts.countBy({ ...open, process: IsNull(), kind: Not(In([FAILED_STEP, 'margin-call'])) }),
  ]);
  const items = pressing.map(({ kind, counterparty, text, subject }): Item => {
    const common = { text: `${nameOf(counterparty)}: ${text}`, link: link`/tasks?search=${subject}` };
    return kind === FAILED_STEP
      ? { ...common, kind: 'failed-step', due: null, isUrgent: true, action: 'See the task' }
      : {
          ...common,
          kind: 'decision',
          due: time.events['securities-cut-off'].at,
          isUrgent: grantOf(actor.roles, 'tasks:decide') !== undefined,
          action: 'Decide',
        };
  });
  if (others === 0) return items;
  return [
    ...items,
    {
      kind: 'tasks',
      text: `${counted(others, 'alert is', 'alerts are')} open.`,
      due: null,
      isUrgent: false,
      link: '/tasks',
      action: 'See the tasks',
    },
  ];
};

export const blocks: Source = async ({ db, actor }) => {
  const { blockedAreas } = await db.parties.getWhere({ bic: actor.party });
  if (blockedAreas.length === 0) return [];
  const text = `The NCB has blocked you for: ${blockedAreas.map(words).join(', ').toLowerCase()}.`;
  return [
    {
      kind: 'blocked',
      text,
      due: null,
      isUrgent: false,
      link: link`/parties/${actor.party}`,
      action: 'See the block',
    },
  ];
};
