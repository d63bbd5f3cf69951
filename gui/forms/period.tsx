import type { UseQueryResult } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { Loaded } from '../parts/loaded';
import { Notice } from '../parts/notice';
import { useLive } from '../server';
import { TypedInput } from './typed-input';
import { spelled, understood } from './values';

type End = 'from' | 'to';

interface Period<Answer> {
  query: UseQueryResult<Answer>;
  isUnderstood: boolean;
  /** The answer is for the dates that are shown. */
  isCurrent: boolean;
}

/** What is at an address for two dates, and their inputs. Until they are typed in, the server chooses them. */
export function usePeriod<Answer extends Record<End, string>>(
  address: string,
  labels: [from: string, to: string],
  refreshMs: number,
): [Period<Answer>, ReactNode] {
  const [typed, setTyped] = useState<Partial<Record<End, string>>>({});
  const dates = Object.entries(typed)
    .filter(([, text]) => text.trim() !== '')
    .map(([end, text]) => [end, understood('date', text) ?? '']);
  const isUnderstood = dates.every(([, day]) => day !== '');
  const query = useLive<Answer>(isUnderstood ? `${address}?${new URLSearchParams(dates).toString()}` : null, {
    keepsLast: true,
    refreshMs,
  });
  const shown = {
    ...(query.data && { from: spelled('date', query.data.from), to: spelled('date', query.data.to) }),
    ...typed,
  };
  const inputs = (['from', 'to'] as const).map((end, index) => (
    <TypedInput
      key={end}
      kind="date"
      label={labels[index]}
      w={220}
      value={shown[end] ?? ''}
      onChange={(text) => setTyped({ ...shown, [end]: text })}
    />
  ));
  return [
    { query, isUnderstood, isCurrent: isUnderstood && query.isSuccess && !query.isPlaceholderData },
    inputs,
  ];
}

export function ForPeriod<Answer>({
  period: { query, isUnderstood },
  children,
}: {
  period: Period<Answer>;
  children: (answer: Answer) => ReactNode;
}): ReactNode {
  if (query.error) return <Notice tone="bad">{query.error.message}</Notice>;
  return isUnderstood && <Loaded query={query}>{children}</Loaded>;
}
