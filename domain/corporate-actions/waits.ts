/** What an event can wait for, as the operator reads it. */
export const EVENT_WAITS = {
  elections: "the holders' elections",
  votes: "the holders' votes",
  lowerLine: "CLM to lower an elector's credit line",
  recordDate: 'the end of its record date',
  confirmation: "the CSD's confirmation",
  cash: 'its cash in CLM',
  decision: "the NCB's decision on a mismatch",
  result: 'the result of the meeting',
  completion: 'the CSD to complete it',
} as const;
