import { readFileSync } from 'node:fs';

/** Something that the user can put right. It is printed without a stack, and its message says how. */
export class UserError extends Error {}

export const messageOf = (error: unknown): string => {
  if (error instanceof AggregateError) return messageOf(error.errors[0]);
  return error instanceof Error ? error.message : String(error);
};

export const codeOf = (error: unknown): unknown => (error as { code?: unknown } | undefined)?.code;

export function readUserFile(file: string): Buffer {
  try {
    return readFileSync(file);
  } catch (error) {
    throw new UserError(`${file} cannot be read: ${messageOf(error)}`);
  }
}
