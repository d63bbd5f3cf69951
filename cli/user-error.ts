/** Something that the user can put right. It is printed without a stack, and its message says how. */
export class UserError extends Error {}

export const messageOf = (error: unknown): string => {
  if (error instanceof AggregateError) return messageOf(error.errors[0]);
  return error instanceof Error ? error.message : String(error);
};

export const codeOf = (error: unknown): unknown => (error as { code?: unknown } | undefined)?.code;
