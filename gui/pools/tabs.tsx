import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { words } from '../../domain/typing/names';
import { path } from '../server';

const GROUPS = {
  Overview: ['overview'],
  Collateral: ['positions', 'claims', 'other', 'instructions'],
  Credit: ['operations', 'payments', 'debts', 'requests'],
  Planning: ['optimise', 'what-if', 'forecast'],
  Records: ['statement', 'reports', 'changes', 'history', 'journal'],
  Settings: ['settings'],
};

const LABELS: Partial<Record<string, string>> = {
  other: 'Triparty and external',
  claims: 'Credit claims',
  reports: 'Daily reports',
};

export function Tabs({
  pool,
  current,
  offered,
}: {
  pool: string;
  current: string;
  offered: string[];
}): ReactNode {
  const siblings = (Object.values(GROUPS).find((tabs) => tabs.includes(current)) ?? []).filter((tab) =>
    offered.includes(tab),
  );
  return (
    <nav aria-label="Pool">
      <div className="tabs">
        {Object.entries(GROUPS).map(([label, tabs]) => (
          <Link
            key={label}
            to={path`/pools/${pool}/${tabs[0] ?? ''}`}
            aria-current={tabs.includes(current) ? 'true' : undefined}
          >
            {label}
          </Link>
        ))}
      </div>
      {siblings.length > 1 && (
        <div className="subtabs">
          {siblings.map((tab) => (
            <Link
              key={tab}
              to={path`/pools/${pool}/${tab}`}
              aria-current={tab === current ? 'page' : undefined}
            >
              {LABELS[tab] ?? words(tab)}
            </Link>
          ))}
        </div>
      )}
    </nav>
  );
}
