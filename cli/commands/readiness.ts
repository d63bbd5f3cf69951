import type { ReadinessView } from '../../api/gateway/readiness';
import { ApiClient, type ClientOptions } from '../api-client';

export async function showReadiness(bic: string, options: ClientOptions): Promise<void> {
  const path = `/api/v1/parties/${encodeURIComponent(bic)}/readiness`;
  const { profile, experiences, judged, warnings } = await ApiClient.from(options).json<ReadinessView>(
    'GET',
    path,
  );
  const section = (title: string, lines: string[]): string =>
    [`\n${title}`, ...(lines.length > 0 ? lines : ['nothing'])].join('\n  ');
  const text = [
    `${bic} has the ${profile} profile.`,
    section(
      'It has been through:',
      experiences.filter(({ isShown }) => isShown).map(({ what }) => what),
    ),
    section(
      'It has not been through:',
      experiences.filter(({ isShown }) => !isShown).map(({ what, how }) => `${what}. ${how}`),
    ),
    section(
      `In its latest ${judged} messages, the strict profile would refuse:`,
      warnings.map(
        ({ rule, path: place, remedy, messages }) => `${rule} ${place}: ${remedy} (in ${messages})`,
      ),
    ),
  ].join('\n');
  // A terminal would obey control characters in a sender's text.
  console.log(text.replace(/[^\P{Cc}\n]/gu, ' '));
}
