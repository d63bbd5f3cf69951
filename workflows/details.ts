import { asPlainMarkdown as plain, inWords } from '../domain/words';
import type { Told } from './story';

const inFigures = (counts: Told['counts'] = {}): string[] =>
  Object.entries(counts).map(([name, count]) => `${inWords(name).toLowerCase()}: ${count}`);

/** An action of the audit trail, like `instruction.awaiting-cover`, or a sentence. */
const asWords = (did: string): string =>
  plain(/^[a-z-]+\.[a-z-]+$/.test(did) ? did.replace(/[.-]/g, ' ') : did);

function entryOf({ step, times, did, counts }: Told['done'][number]): string {
  const results = [...did.map(asWords), ...inFigures(counts)].join(', ');
  return `1. ${step}${times > 1 ? ` (${times} times)` : ''}${results && ` → ${results}`}`;
}

/** A story as the Markdown of a run's current details. */
export function detailsOf({
  status,
  doing,
  waitsFor,
  until,
  why = [],
  decisions = [],
  counts,
  done,
}: Told): string {
  const deadline = until && `, until ${until.slice(0, 16).replace('T', ' ')} Berlin time`;
  return [
    waitsFor && `**Waits for ${waitsFor}**${deadline ?? ''}.`,
    doing && `**Now:** ${doing}.`,
    `**Status:** ${status}. ${why.map(plain).join('. ')}`,
    ...decisions.map(
      ({ verdict, user, reason }) =>
        `**Decided:** ${verdict} by ${plain(user ?? 'the NCB')}. ${plain(reason ?? '')}`,
    ),
    counts && `**Counts:** ${inFigures(counts).join(', ')}`,
    done.length > 0 && `**Done:**\n\n${done.map(entryOf).join('\n')}`,
  ]
    .filter(Boolean)
    .join('\n\n');
}
