import { ApiClient, type ClientOptions } from '../api-client';
import { readUserFile, UserError } from '../user-error';

const LOADED_BY_AN_NCB = ['allotments', 'credit-claims', 'external-collateral', 'emergency-liquidity'];
const READING_OPTIONS = ['encoding', 'decimal', 'dates', 'list', 'reason'] as const;

export type FeedOptions = ClientOptions &
  Partial<Record<(typeof READING_OPTIONS)[number], string>> & { atOnce?: boolean };

/** Asked of the server, which may be of another version than this command. */
async function checkKind(client: ApiClient, kind: string): Promise<void> {
  const { paths } = await client.json<{ paths: object }>('GET', '/api/v1/openapi.json');
  const kinds = Object.keys(paths).flatMap((path) => /^\/api\/v1\/feeds\/(.+)/.exec(path)?.[1] ?? []);
  if (!kinds.includes(kind))
    throw new UserError(`There is no feed ${kind}. The kinds are: ${kinds.join(', ')}`);
}

export async function feed(kind: string, file: string, options: FeedOptions): Promise<void> {
  if (options.atOnce && options.reason === undefined) throw new UserError('--at-once needs a --reason.');
  const body = readUserFile(file);
  const client = ApiClient.from(options, () => (LOADED_BY_AN_NCB.includes(kind) ? 'ncb-de' : 'operator'));
  await checkKind(client, kind);

  const query = new URLSearchParams();
  for (const name of READING_OPTIONS) if (options[name] !== undefined) query.set(name, options[name]);
  if (options.atOnce) query.set('atOnce', 'true');
  const response = await client.request('POST', `/api/v1/feeds/${kind}?${query.toString()}`, body);
  const {
    rows,
    notes = [],
    approval,
  } = (await response.json()) as { rows: number; notes?: string[]; approval?: { id: string } };
  if (approval) {
    console.log(`Entered as ${approval.id}. It takes effect when a second user approves it.`);
    return;
  }
  console.log(`Loaded ${rows} ${rows === 1 ? 'row' : 'rows'} of ${kind}.`);
  if (response.status === 202) console.log('The pools are still being revalued.');
  for (const note of notes) console.log(`Note: ${note}.`);
}
