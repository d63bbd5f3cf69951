/** Stops waiting after a time, and then gives nothing. The work itself goes on. */
export async function waitAtMost<Result>(
  milliseconds: number,
  work: Promise<Result>,
): Promise<Result | undefined> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const late = new Promise<undefined>(
    (resolve) => (timer = setTimeout(() => resolve(undefined), milliseconds)),
  );
  try {
    return await Promise.race([work, late]);
  } finally {
    clearTimeout(timer);
  }
}

/**
 * Hands the work a signal that aborts after a time, or with one of `others`. `AbortSignal.any` will not do: on Node 20
 * it lets an `AbortSignal.timeout` be collected as garbage, which then never fires.
 */
export async function abortingAfter<Result>(
  milliseconds: number,
  others: AbortSignal[],
  work: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const ending = new AbortController();
  const timer = setTimeout(
    () => ending.abort(new Error(`No answer within ${milliseconds / 1000} seconds`)),
    milliseconds,
  );
  const follow = (): void => ending.abort(others.find(({ aborted }) => aborted)?.reason);
  for (const other of others) other.addEventListener('abort', follow);
  if (others.some(({ aborted }) => aborted)) follow();
  try {
    return await work(ending.signal);
  } finally {
    clearTimeout(timer);
    for (const other of others) other.removeEventListener('abort', follow);
  }
}
