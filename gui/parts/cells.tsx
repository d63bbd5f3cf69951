import { Anchor } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { words } from '../format';
import { useMe } from '../shell/session';
import type { Tone } from './notice';

const TONES: [Tone, RegExp][] = [
  [
    'good',
    /^(settled|paid|outstanding|approved|done|active|applied|mobilised|completed|executed|collected|merged|repaid)$/,
  ],
  [
    'bad',
    /^(rejected|failed|overdue|blocked|margin-call|inactive|not-eligible|matured|close-link|no-.*|.*-too-old)$/,
  ],
  [
    'waiting',
    /^(awaiting-.*|stale-.*|pending|open|running|instructed|future-dated|allotted|ready|sent|processing|leaving|held|cancelling|lent|repaying)$/,
  ],
];

export function Status({ of }: { of: string }): ReactNode {
  return (
    <span className={`status ${TONES.find(([, statuses]) => statuses.test(of))?.[0] ?? ''}`}>
      {words(of)}
    </span>
  );
}

export function To({ page, children }: { page: string; children: ReactNode }): ReactNode {
  return (
    <Anchor component={Link} to={page} inherit fw={500} underline="always">
      {children}
    </Anchor>
  );
}

/** For NCBs and the operator, who are the ones that can reach Temporal. */
export function WorkflowLink({ id }: { id: string | null }): ReactNode {
  const { workflowsUrl } = useMe();
  if (workflowsUrl === null || id === null) return null;
  return (
    <Anchor
      href={`${workflowsUrl}/${encodeURIComponent(id)}`}
      target="_blank"
      rel="noreferrer"
      size="sm"
      aria-label={`Workflow ${id}`}
    >
      Workflow ↗
    </Anchor>
  );
}

/** A name, with the code behind it in small print. */
export function Named({ detail, children }: { detail: ReactNode; children: ReactNode }): ReactNode {
  return (
    <>
      <div>{children}</div>
      <div className="detail">{detail}</div>
    </>
  );
}
