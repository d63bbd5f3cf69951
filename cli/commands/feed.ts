import { writeFileSync } from 'node:fs';
import { EffectView } from '../../api/types';
import { printSentence } from '../../domain/typing/sentences';
import { printAmount, type Style } from '../../domain/typing/styles';
import { ApiClient, type ClientOptions } from '../api-client';
import type { Styled } from '../options';
import { formatTable } from '../table';
import { messageOf, readUserFile, UserError } from '../user-error';

const LOADED_BY_AN_NCB = [
  'additional-claim-haircuts',
  'allotments',
  'credit-claims',
  'external-collateral',
  'emergency-liquidity',
];
const READING_OPTIONS = ['encoding', 'decimal', 'dates', 'list', 'reason'] as const;

export type FeedOptions = ClientOptions &
  Styled &
  Partial<Record<(typeof READING_OPTIONS)[number], string>> & { atOnce?: boolean; trial?: boolean };

/** Asked of the server, which may be of another version than this command. */
async function checkKind(client: ApiClient, kind: string): Promise<void> {
  const { paths } = await client.json<{ paths: object }>('GET', '/api/v1/openapi.json');
  const kinds = Object.keys(paths).flatMap((path) => /^\/api\/v1\/feeds\/([^/]+)$/.exec(path)?.[1] ?? []);
  if (!kinds.includes(kind))
    throw new UserError(`There is no feed ${kind}. The kinds are: ${kinds.join(', ')}`);
}

function printEffect({ examples, pools, poolsChanged, warnings, ...counts }: EffectView, style: Style): void {
  for (const what of ['added', 'changed', 'dropped'] as const) {
    const named = examples[what].join(', ') + (counts[what] > examples[what].length ? ', ...' : '');
    console.log(`  ${counts[what]} ${what}${named && `: ${named}`}`);
  }
  const rows = pools.flatMap(({ id, before, after }) =>
    Object.entries({ now: before, afterwards: after }).map(([when, { collateral, credit, free }]) => [
      when === 'now' ? id : '',
      when,
      ...[collateral, credit, free].map((amount) => printAmount(amount, style)),
    ]),
  );
  console.log(
    rows.length > 0
      ? formatTable([['Pool', '', 'Collateral', 'Credit', 'Free'], ...rows], 2)
      : 'No pool would change.',
  );
  if (poolsChanged > pools.length) console.log(`${poolsChanged - pools.length} more pools would change.`);
  for (const warning of warnings) console.log(`Warning: ${printSentence(warning, style)}.`);
}

export async function feed(kind: string, file: string, options: FeedOptions): Promise<void> {
  if (options.atOnce && options.reason === undefined) throw new UserError('--at-once needs a --reason.');
  const body = readUserFile(file);
  const client = ApiClient.from(options, () => (LOADED_BY_AN_NCB.includes(kind) ? 'ncb-de' : 'operator'));
  await checkKind(client, kind);

  const query = new URLSearchParams();
  for (const name of READING_OPTIONS) if (options[name] !== undefined) query.set(name, options[name]);
  if (options.atOnce) query.set('atOnce', 'true');
  const response = await client.request(
    'POST',
    `/api/v1/feeds/${kind}?${query.toString()}`,
    body,
    options.trial ? { 'ecms-trial': 'true' } : {},
  );
  const {
    rows,
    notes = [],
    approval,
    effect,
  } = (await response.json()) as {
    rows: number;
    notes?: string[];
    approval?: { id: string };
    effect?: EffectView;
  };
  if (approval) {
    console.log(`Entered as ${approval.id}. It takes effect when a second user approves it.`);
    return;
  }
  const counted = `${rows} ${rows === 1 ? 'row' : 'rows'} of ${kind}`;
  console.log(options.trial ? `Tried ${counted}. Nothing was stored.` : `Loaded ${counted}.`);
  if (effect) printEffect(effect, options.style);
  if (response.status === 202) console.log('The pools are still being revalued.');
  for (const note of notes) console.log(`Note: ${note}.`);
}

export async function saveTemplate(kind: string, file: string, options: ClientOptions): Promise<void> {
  const client = ApiClient.from(options);
  await checkKind(client, kind);
  const format = file.toLowerCase().endsWith('.xlsx') ? 'xlsx' : 'csv';
  const response = await client.request('GET', `/api/v1/feeds/${kind}/template?format=${format}`);
  const content = Buffer.from(await response.arrayBuffer());
  try {
    writeFileSync(file, content, { flag: 'wx' });
  } catch (error) {
    throw new UserError(`${file} cannot be written as a new file: ${messageOf(error)}`);
  }
  console.log(`Saved ${file}.`);
}
