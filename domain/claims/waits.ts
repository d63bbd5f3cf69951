/** What a file can wait for, as the operator reads it. */
export const FILE_WAITS = {
  earlierFile: 'an earlier file of the same bank',
  turnForCover: 'its turn for cover',
  decision: "the NCB's decision",
  lowerLine: 'CLM to lower the credit line',
  date: 'the date of its remaining instructions',
} as const;
