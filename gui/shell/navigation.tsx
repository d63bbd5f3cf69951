import { NavLink, Text } from '@mantine/core';
import {
  type Icon,
  IconArrowsExchange,
  IconBell,
  IconBuilding,
  IconChartBar,
  IconClock,
  IconEyeCheck,
  IconHome,
  IconReceipt,
  IconScale,
  IconSitemap,
} from '@tabler/icons-react';
import { type ReactNode, useState } from 'react';
import { Link, useLocation } from 'react-router';
import type { GroupView, MeView, Page, Privilege } from '../../api/types';
import { path, useLive } from '../server';
import { useMe } from './session';

interface Entry {
  to: string;
  label: string;
  icon?: Icon;
  needs?: Privilege;
  hidden?: boolean;
  /** A list whose length is shown beside the label. */
  counts?: string;
}

interface Section {
  label: string;
  icon: Icon;
  entries: Entry[];
}

const isAt = (pathname: string, { to }: Entry): boolean => pathname === to || pathname.startsWith(`${to}/`);

const LOOK = { bdrs: 'md', py: 5 };

function Item({ entry, onFollow }: { entry: Entry; onFollow: () => void }): ReactNode {
  const isCurrent = isAt(useLocation().pathname, entry);
  const total = useLive<Page<unknown>>(entry.counts ?? null).data?.total ?? 0;
  return (
    <NavLink
      {...LOOK}
      component={Link}
      to={entry.to}
      label={entry.label}
      active={isCurrent}
      aria-current={isCurrent ? 'page' : undefined}
      onClick={onFollow}
      leftSection={entry.icon && <entry.icon size={18} stroke={1.6} />}
      rightSection={total > 0 && <span className="status waiting">{total}</span>}
    />
  );
}

/** It is open while one of its pages is, unless the user says otherwise. */
function Folder({ section, onFollow }: { section: Section; onFollow: () => void }): ReactNode {
  const { pathname } = useLocation();
  const [chosen, choose] = useState<boolean>();
  const isOpen = chosen ?? section.entries.some((entry) => isAt(pathname, entry));
  return (
    <NavLink
      {...LOOK}
      component="button"
      label={section.label}
      leftSection={<section.icon size={18} stroke={1.6} />}
      opened={isOpen}
      aria-expanded={isOpen}
      onChange={choose}
      childrenOffset={30}
    >
      {section.entries.map((entry) => (
        <Item key={entry.to} entry={entry} onFollow={onFollow} />
      ))}
    </NavLink>
  );
}

function menuOf({ party, partyType, isSandbox }: MeView, managesGroup: boolean): (Entry | Section)[] {
  const isBank = partyType === 'counterparty';
  return [
    { to: '/', label: 'Home', icon: IconHome },
    { to: '/pools', label: isBank ? 'Pools' : 'Counterparties', icon: IconChartBar },
    { to: '/group', label: 'Banking group', icon: IconSitemap, hidden: !managesGroup },
    {
      to: '/tasks',
      label: 'Tasks',
      icon: IconBell,
      needs: 'alerts:read',
      counts: '/alerts?status=open&limit=1',
    },
    {
      to: '/approvals',
      label: 'Approvals',
      icon: IconEyeCheck,
      hidden: partyType === 'operator',
      counts: '/approvals?status=pending&limit=1',
    },
    {
      label: 'Risk and credit',
      icon: IconScale,
      entries: [
        { to: '/overview', label: 'The whole' },
        { to: '/stress', label: 'Stress' },
        { to: '/tenders', label: 'Tenders' },
        { to: '/contingency', label: 'Contingency' },
        { to: '/emergency-liquidity', label: 'Emergency aid', hidden: isBank },
      ],
    },
    {
      label: 'Collateral',
      icon: IconArrowsExchange,
      entries: [
        { to: '/positions', label: 'Positions' },
        { to: '/instructions', label: 'Instructions' },
        { to: '/claims', label: 'Credit claims' },
        { to: '/claim-files', label: 'Claims files' },
        { to: '/corporate-events', label: 'Event calendar' },
        { to: '/assets', label: 'Eligible assets' },
      ],
    },
    {
      label: 'Back office',
      icon: IconReceipt,
      entries: [
        { to: '/custody', label: 'Custody', needs: 'custody:read' },
        { to: '/breaks', label: 'Breaks', needs: 'alerts:read' },
        { to: '/corrections', label: 'Corrections' },
        { to: '/invoices', label: 'Invoices' },
        { to: '/penalties', label: 'Penalties' },
        { to: '/audit-trail', label: 'Audit trail' },
      ],
    },
    {
      label: 'Set-up',
      icon: IconBuilding,
      entries: [
        { to: '/parties', label: 'Parties', hidden: isBank },
        { to: '/mergers', label: 'Mergers', hidden: isBank },
        { to: '/routes', label: 'Routes', hidden: isBank },
        { to: '/users', label: 'Users', needs: 'users:manage' },
        { to: '/feeds', label: 'Feeds', needs: 'alerts:read' },
      ],
    },
    {
      label: 'System',
      icon: IconClock,
      entries: [
        { to: '/day', label: 'The day' },
        { to: '/expectations', label: 'Expected', needs: 'alerts:read' },
        { to: '/collateral-data', label: 'Data for T2S', needs: 'alerts:read' },
        { to: '/backlog', label: 'Backlog', needs: 'system:operate' },
        { to: '/downloads', label: 'Downloads', needs: 'system:operate' },
        { to: path`/parties/${party}/readiness`, label: 'Readiness', hidden: !isBank },
        { to: '/workbench', label: 'Workbench', needs: 'securities:instruct', hidden: !isSandbox },
        { to: '/simulators', label: 'Simulators', needs: 'system:operate', hidden: !isSandbox },
      ],
    },
  ];
}

export function Navigation({ onFollow }: { onFollow: () => void }): ReactNode {
  const me = useMe();
  const group = useLive<GroupView>(me.partyType === 'counterparty' ? path`/groups/${me.party}` : null).data;
  const isOffered = ({ needs, hidden }: Entry): boolean => !hidden && (!needs || me.may(needs));
  return (
    <>
      <Text size="xs" c="dimmed" px="sm" py="xs" style={{ overflowWrap: 'anywhere' }}>
        <b>{me.partyName}</b>
        <br />
        {me.party}
        {me.fourEyes && ' · four eyes'}
      </Text>
      {menuOf(me, group?.pools.some((pool) => pool.counterparty !== me.party) ?? false).map((each) => {
        if ('to' in each) return isOffered(each) && <Item key={each.to} entry={each} onFollow={onFollow} />;
        const entries = each.entries.filter(isOffered);
        return (
          entries.length > 0 && <Folder key={each.label} section={{ ...each, entries }} onFollow={onFollow} />
        );
      })}
    </>
  );
}
