import { promisify } from 'node:util';
import express, { type Request, type Response } from 'express';
import type { z } from 'zod';
import type { RawInput } from '../../entities/access/approval';
import { Problem } from '../problem';
import type { Route } from '../route';

const MOST_JSON_MEBIBYTES = 1;

export interface Input extends RawInput {
  file: Buffer;
}

export function parse<Value>(
  schema: z.ZodType<Value> | undefined,
  input: unknown,
  part: string,
): Value | undefined {
  const result = schema?.safeParse(input);
  if (!result || result.success) return result?.data;
  const errors = result.error.issues.map(({ path, message }) => ({ field: path.join('.'), cause: message }));
  const causes = errors.map(({ field, cause }) => (field ? `${field}: ${cause}` : cause));
  throw new Problem(400, `The ${part} is not valid. ${causes.join('; ')}`, { errors });
}

/** Whatever the content type says, since senders set it in every way. */
async function readBody(request: Request, response: Response, mostMebibytes: number): Promise<Buffer> {
  try {
    await promisify(express.raw({ type: () => true, limit: mostMebibytes * 1024 * 1024 }))(request, response);
  } catch (error) {
    const { status, message } = error as { status?: number; message: string };
    if (status === 413)
      throw new Problem(413, `The body is too large: the size limit is ${mostMebibytes} MiB`);
    throw new Problem(status === 415 ? 415 : 400, `The body cannot be read: ${message}`);
  }
  return Buffer.isBuffer(request.body) ? request.body : Buffer.alloc(0);
}

export async function readJson(request: Request, response: Response): Promise<unknown> {
  const body = await readBody(request, response, MOST_JSON_MEBIBYTES);
  try {
    return JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(body));
  } catch (error) {
    throw new Problem(400, `The body is not JSON: ${(error as Error).message}`);
  }
}

export async function readInput(route: Route, request: Request, response: Response): Promise<Input> {
  return {
    params: request.params,
    query: route.query ? request.query : {},
    body: route.body && (await readJson(request, response)),
    file: route.file ? await readBody(request, response, route.file.mostMebibytes) : Buffer.alloc(0),
  };
}
