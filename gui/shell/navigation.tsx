import { NavLink, Text } from '@mantine/core';
import {
  type Icon,
  IconArrowMerge,
  IconArrowsExchange,
  IconBell,
  IconBuilding,
  IconBuildingBank,
  IconCalendarEvent,
  IconChartBar,
  IconChecklist,
  IconClock,
  IconCode,
  IconDownload,
  IconEyeCheck,
  IconFileEuro,
  IconFiles,
  IconFileUpload,
  IconFlask,
  IconGavel,
  IconHistory,
  IconHourglass,
  IconInbox,
  IconLifebuoy,
  IconPencil,
  IconPlugOff,
  IconReceipt,
  IconRoute,
  IconScale,
  IconSearch,
  IconSend,
  IconSitemap,
  IconUsers,
} from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Link, useLocation } from 'react-router';
import type { GroupView, Page, Privilege } from '../../api/types';
import { path, useLive } from '../server';
import { useMe } from './session';

interface Entry {
  to: string;
  label: string;
  icon: Icon;
  needs?: Privilege;
  hidden?: boolean;
  /** A list whose length is shown beside the label. */
  counts?: string;
}

function Item({ entry, onFollow }: { entry: Entry; onFollow: () => void }): ReactNode {
  const isCurrent = useLocation().pathname.startsWith(entry.to);
  const total = useLive<Page<unknown>>(entry.counts ?? null).data?.total ?? 0;
  return (
    <NavLink
      component={Link}
      to={entry.to}
      label={entry.label}
      active={isCurrent}
      aria-current={isCurrent ? 'page' : undefined}
      onClick={onFollow}
      leftSection={<entry.icon size={18} stroke={1.6} />}
      rightSection={total > 0 && <span className="status waiting">{total}</span>}
      bdrs="md"
      py={5}
    />
  );
}

export function Navigation({ onFollow }: { onFollow: () => void }): ReactNode {
  const me = useMe();
  const isBank = me.partyType === 'counterparty';
  const group = useLive<GroupView>(isBank ? path`/groups/${me.party}` : null).data;
  const entries: Entry[] = [
    { to: '/pools', label: isBank ? 'Pools' : 'Counterparties', icon: IconChartBar },
    {
      to: '/group',
      label: 'Banking group',
      icon: IconSitemap,
      hidden: !group?.pools.some((pool) => pool.counterparty !== me.party),
    },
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
      hidden: me.partyType === 'operator',
      counts: '/approvals?status=pending&limit=1',
    },
    { to: '/instructions', label: 'Instructions', icon: IconArrowsExchange },
    { to: '/claims', label: 'Credit claims', icon: IconFileEuro },
    { to: '/claim-files', label: 'Claims files', icon: IconFiles },
    { to: '/corporate-events', label: 'Event calendar', icon: IconCalendarEvent },
    { to: '/invoices', label: 'Invoices', icon: IconReceipt },
    { to: '/penalties', label: 'Penalties', icon: IconGavel },
    { to: '/contingency', label: 'Contingency', icon: IconPlugOff },
    { to: '/mergers', label: 'Mergers', icon: IconArrowMerge, hidden: isBank },
    { to: '/assets', label: 'Eligible assets', icon: IconSearch },
    { to: '/custody', label: 'Custody', icon: IconBuildingBank, needs: 'custody:read' },
    { to: '/breaks', label: 'Breaks', icon: IconScale, needs: 'alerts:read' },
    { to: '/expectations', label: 'Expected', icon: IconHourglass, needs: 'alerts:read' },
    { to: '/corrections', label: 'Corrections', icon: IconPencil },
    { to: '/emergency-liquidity', label: 'Emergency aid', icon: IconLifebuoy, hidden: isBank },
    { to: '/parties', label: 'Parties', icon: IconBuilding, hidden: isBank },
    { to: '/routes', label: 'Routes', icon: IconRoute, hidden: isBank },
    { to: '/users', label: 'Users', icon: IconUsers, needs: 'users:manage' },
    { to: '/feeds', label: 'Feeds', icon: IconFileUpload, needs: 'alerts:read' },
    { to: '/collateral-data', label: 'Data for T2S', icon: IconSend, needs: 'alerts:read' },
    { to: '/day', label: 'The day', icon: IconClock },
    { to: '/backlog', label: 'Backlog', icon: IconInbox, needs: 'system:operate' },
    { to: '/downloads', label: 'Downloads', icon: IconDownload, needs: 'system:operate' },
    { to: path`/parties/${me.party}/readiness`, label: 'Readiness', icon: IconChecklist, hidden: !isBank },
    { to: '/audit-trail', label: 'Audit trail', icon: IconHistory },
    {
      to: '/workbench',
      label: 'Workbench',
      icon: IconCode,
      needs: 'securities:instruct',
      hidden: !me.isSandbox,
    },
    {
      to: '/simulators',
      label: 'Simulators',
      icon: IconFlask,
      needs: 'system:operate',
      hidden: !me.isSandbox,
    },
  ];
  return (
    <>
      <Text size="xs" c="dimmed" px="sm" py="xs" style={{ overflowWrap: 'anywhere' }}>
        <b>{me.partyName}</b>
        <br />
        {me.party}
        {me.fourEyes && ' · four eyes'}
      </Text>
      {entries
        .filter(({ needs, hidden }) => !hidden && (!needs || me.may(needs)))
        .map((entry) => (
          <Item key={entry.to} entry={entry} onFollow={onFollow} />
        ))}
    </>
  );
}
