import {
  keepPreviousData,
  QueryCache,
  QueryClient,
  useQuery,
  type UseQueryResult,
} from '@tanstack/react-query';
import { sentence } from './format';

const REFRESH_MS = 2500;

export interface FieldProblem {
  field?: string;
  row?: number;
  column?: string;
  value?: string;
  cause: string;
}

/** Its sentences are in the user's style already. */
export class Refused extends Error {
  constructor(
    readonly status: number,
    detail: string,
    readonly errors: FieldProblem[] = [],
  ) {
    super(detail);
  }
}

export interface Change {
  method?: 'POST' | 'PUT';
  path: string;
  /** Text or a file goes as it is, and anything else as JSON. */
  body?: unknown;
}

async function request<Answer>(path: string, init?: RequestInit): Promise<Answer> {
  const response = await fetch(`/api/v1${path}`, init).catch(() => {
    throw new Refused(0, 'The server does not answer. Check that it is running; this page keeps trying.');
  });
  const answer = (await response.json().catch(() => ({}))) as { detail?: string; errors?: FieldProblem[] };
  if (!response.ok)
    throw new Refused(
      response.status,
      sentence(answer.detail ?? `The server answered ${response.status}.`),
      answer.errors?.map((error) => ({ ...error, cause: sentence(error.cause) })),
    );
  return answer as Answer;
}

const isSignedOut = (error: unknown): boolean => error instanceof Refused && error.status === 401;

export const queries: QueryClient = new QueryClient({
  defaultOptions: {
    queries: { retry: false, refetchInterval: REFRESH_MS, networkMode: 'always' },
    mutations: { networkMode: 'always' },
  },
  queryCache: new QueryCache({
    onError(error, query) {
      if (isSignedOut(error) && query.queryKey[0] !== '/me')
        void queries.invalidateQueries({ queryKey: ['/me'] });
    },
  }),
});

export function change<Answer>({ method = 'POST', path, body }: Change, isTrial = false): Promise<Answer> {
  const csrfToken = queries.getQueryData<{ csrfToken: string | null } | null>(['/me'])?.csrfToken ?? '';
  return request(path, {
    method,
    headers: { 'x-csrf-token': csrfToken, ...(isTrial && { 'ecms-trial': 'true' }) },
    body: typeof body === 'string' || body instanceof Blob ? body : JSON.stringify(body),
  });
}

/** What is at a path, kept up to date. Nothing is asked for while the path is null. */
export function useLive<Answer>(
  path: string | null,
  { keepsLast = false, refreshMs = REFRESH_MS } = {},
): UseQueryResult<Answer> {
  return useQuery<Answer>({
    queryKey: [path],
    queryFn: () => request<Answer>(path ?? ''),
    enabled: path !== null,
    refetchInterval: refreshMs,
    ...(keepsLast && { placeholderData: keepPreviousData }),
  });
}

/** Null when nobody is signed in. */
export function useSignedIn<User>(): UseQueryResult<User | null> {
  const queryFn = (): Promise<User | null> =>
    request<User>('/me').catch((error: unknown) => {
      if (isSignedOut(error)) return null;
      throw error;
    });
  return useQuery({ queryKey: ['/me'], queryFn });
}

/** For addresses: every value is escaped, so that a name cannot change the path. */
export function path(parts: TemplateStringsArray, ...values: (string | number)[]): string {
  return String.raw({ raw: parts }, ...values.map(encodeURIComponent));
}
