import { transact, type Transact, tryOut } from '../../activities/ledger/transaction';
import { confirmRights } from '../access/authorise';
import { enterForApproval } from '../access/entries';
import { firstHalfOf, secretInHalves } from '../access/halves';
import { sha256 } from '../access/secrets';
import type { PreviewView } from '../pools/preview';
import { Problem } from '../problem';
import { type Call, type Caller, keyOf, Reply, type Route } from '../route';
import { asCsv } from './csv';
import { type Input, parse } from './read';

/** Runs a route's handler. `transact` decides whether its change is made, only tried, or made with an approval. */
export async function runRoute(
  caller: Caller,
  route: Route,
  input: Input,
  how: Pick<Call, 'transact' | 'isTrial'>,
): Promise<Reply> {
  const answer = await route.handle({
    ...caller,
    ...how,
    params: parse(route.params, input.params, 'path'),
    query: parse(route.query, input.query, 'query'),
    body: parse(route.body, input.body, 'body'),
    file: input.file,
    db: caller.services.db,
  });
  if (answer instanceof Reply) return answer;
  return input.query.format === 'csv'
    ? asCsv(answer, route.path, input.query.headings === 'words')
    : new Reply(how.isTrial ? 200 : (route.status ?? 200), answer);
}

const transactFor =
  ({ services, actor }: Caller, { access }: Route): Transact =>
  (work) =>
    transact(services, { user: actor.user }, async (tx) => {
      const result = await work(tx);
      await confirmRights(tx.db, actor, access);
      return result;
    });

export function run(caller: Caller, route: Route, input: Input): Promise<Reply> {
  return runRoute(caller, route, input, { isTrial: false, transact: transactFor(caller, route) });
}

/** The real path, rolled back. */
export function runTrial(caller: Caller, route: Route, input: Input): Promise<Reply> {
  return runRoute(caller, route, input, { isTrial: true, transact: (work) => tryOut(caller.services, work) });
}

/** Four eyes, for every route alike: the request is tried, so that only one that could work is kept for a second user. */
export async function runLater(caller: Caller, route: Route, { file, ...input }: Input): Promise<Reply> {
  const { body } = await runTrial(caller, route, { ...input, file });
  const refusals = (body as { preview?: PreviewView }).preview?.refusals ?? [];
  if (refusals.length > 0)
    throw new Problem(
      422,
      `It would be rejected. ${refusals.map(({ code, text }) => text ?? code).join('. ')}`,
    );
  const secret = secretInHalves(route, input);
  const half = secret && firstHalfOf(secret);
  const entry = { route: keyOf(route), input, file, firstHalfHash: half && sha256(half) };
  const id = await transactFor(caller, route)((tx) => enterForApproval(tx, caller.actor, entry));
  return new Reply(202, {
    approval: { id, status: 'pending' },
    ...(secret && { [secret]: half, half: 'first' }),
  });
}

export const RUNNERS = { run, runTrial, runLater };
