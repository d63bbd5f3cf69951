import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import type { Response } from 'express';
import type { Logger } from 'winston';
import type { Reply } from '../route';

const STALLED_AFTER_MS = 120_000;

type StreamedReply = Reply & { body: Readable };

export const isStreamed = (reply: Reply): reply is StreamedReply => reply.body instanceof Readable;

/** As fast as the client reads, and no further once it has left. A failure breaks the connection, so that no part passes for the whole. */
export async function stream(
  response: Response,
  { status, type, body, headers }: StreamedReply,
  log: Logger,
): Promise<void> {
  response
    .status(status)
    .type(type)
    .set({ 'Cache-Control': 'no-store', ...headers })
    .setTimeout(STALLED_AFTER_MS);
  if (response.req.method === 'HEAD') {
    response.end();
    return;
  }
  await pipeline(body, response).catch((error: unknown) => {
    const hasLeft = (error as { code?: string }).code?.startsWith('ERR_STREAM_') ?? false;
    log.log(hasLeft ? 'info' : 'error', 'A download was cut short', { path: response.req.path, error });
  });
}
