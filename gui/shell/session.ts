import { useWindowEvent } from '@mantine/hooks';
import { useQuery } from '@tanstack/react-query';
import { createContext, useContext, useRef } from 'react';
import type { MeView, Privilege } from '../../api/types';
import { change } from '../server';

const DEMO_KEY = 'ecms-demo-key';
const REPORT_ACTIVITY_MS = 60_000;

export const MeContext = createContext<MeView | null>(null);

export function useMe(): MeView & { may: (privilege: Privilege) => boolean } {
  const me = useContext(MeContext);
  if (!me) throw new Error('Nobody is signed in');
  return { ...me, may: (privilege) => me.privileges.includes(privilege) };
}

interface DemoUser {
  id: string;
  description: string;
}

async function demoUsers(): Promise<DemoUser[]> {
  const key = sessionStorage.getItem(DEMO_KEY);
  return key === null
    ? []
    : (await change<{ users: DemoUser[] }>({ path: '/sandbox/users', body: { key } })).users;
}

/** None, unless this tab was opened by a sandbox's link. */
export function useDemoUsers(): DemoUser[] {
  return useQuery({ queryKey: [DEMO_KEY], queryFn: demoUsers, refetchInterval: false }).data ?? [];
}

export function signInAsDemoUser(user: string): Promise<unknown> {
  return change({ path: '/sandbox/session', body: { key: sessionStorage.getItem(DEMO_KEY), user } });
}

/** Loads the application afresh, so that nothing of the last user stays in memory. */
export const startOver = (): void => location.assign('/');

/** The key is in the fragment, which no server or log sees, and is taken out of the address at once. */
export async function followSignInLink(): Promise<void> {
  const key = new URLSearchParams(location.hash.slice(1)).get('key');
  if (key === null) return;
  sessionStorage.setItem(DEMO_KEY, key);
  history.replaceState(null, '', location.pathname);
  const [first] = await demoUsers().catch(() => []);
  if (first) await signInAsDemoUser(first.id).catch(() => undefined);
}

/** Only a person puts off the idle time-out. */
export function useActivityReports(): void {
  const last = useRef(0);
  const report = (): void => {
    if (Date.now() - last.current < REPORT_ACTIVITY_MS) return;
    last.current = Date.now();
    change({ path: '/session/activity' }).catch(() => undefined);
  };
  useWindowEvent('pointerdown', report);
  useWindowEvent('keydown', report);
}
