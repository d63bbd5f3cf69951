/** How many minutes each answer may take, before the silence becomes a task. */
export const MINUTES_FOR = {
  clmAnswer: 15,
  t2sAnswer: 30,
  csdAnswer: 60,
  agentAnswer: 60,
  /** From the event of the day that calls for it. */
  statement: 30,
} as const;

export const dueAfter = (start: Date, what: keyof typeof MINUTES_FOR): Date =>
  new Date(start.getTime() + MINUTES_FOR[what] * 60_000);
