// The activities that release 0.2.0 called, in its order. Its histories replay against this, so it never changes.

export interface Followed {
  first: string;
  /** The step for each status in which the record is open. */
  steps: Partial<Record<string, string>>;
  afterTheEnd: string;
  /** It ended its workflow task after every eighth step. */
  isLong?: true;
}

export type Course = Followed | { stages: string[] } | { page: string };

const always = (step: string, ...statuses: string[]): Followed => ({
  first: step,
  steps: Object.fromEntries(statuses.map((status) => [status, step])),
  afterTheEnd: step,
});

const instruction = (steps: Followed['steps']): Followed => ({
  first: 'acceptOrReject',
  steps: { 'future-dated': 'checkAgainOnItsDate', 'awaiting-decision': 'applyDecisionOfNcb', ...steps },
  afterTheEnd: 'applyWhatHasArrived',
});

const LEAVING = { accepted: 'takeValueOutOfPool', 'awaiting-cover': 'takeValueOutOfPool' };

export const COURSES = {
  mobilisation: instruction({ accepted: 'instructT2s', instructed: 'applyWhatHasArrived' }),
  demobilisation: instruction({
    ...LEAVING,
    'awaiting-credit-line': 'instructT2sOnceLineIsLowered',
    instructed: 'applyWhatHasArrived',
  }),
  transfer: instruction({ ...LEAVING, 'awaiting-credit-line': 'transferOnceLineIsLowered' }),
  marginalLending: { ...always('reportPayment', 'instructed'), first: 'lendOrReject' },
  earlyRepayment: { ...always('reportPayment', 'instructed'), first: 'repayOrReject' },
  uncoveredPayment: always('retryPayment', 'awaiting-cover', 'awaiting-credit-line', 'ready', 'sent'),
  claimFile: {
    ...always('advanceClaimFile', 'processing', 'awaiting-credit-line', 'awaiting-decision', 'future-dated'),
    isLong: true,
  },
  corporateEvent: { ...always('advanceCorporateEvent', 'announced', 'entitled'), isLong: true },
  tripartyDecrease: always(
    'advanceDecrease',
    'received',
    'awaiting-decision',
    'awaiting-cover',
    'awaiting-credit-line',
  ),
  revaluation: { page: 'revalueNextPools' },
  allotments: { page: 'settleNextPools' },
  collateralData: { page: 'resendCollateralData' },
  startOfDay: {
    stages: [
      'archiveTheDay',
      'changeBusinessDate',
      'applyWaitingFeeds',
      'revalueAndAccrue',
      'wakeFutureDatedInstructions',
      'wakeClaimsAndEvents',
      'sendCollateralData',
    ],
  },
  settlement: { stages: ['settleOperations'] },
  relocation: { stages: [] },
  marginCash: { stages: ['takeMarginCash'] },
  securitiesCutOff: { stages: ['wakeUncoveredInstructions', 'closeClaimsAndTriparty'] },
  operationsCutOff: { stages: ['closeOpenMarketOperations'] },
  marginalLendingCutOff: { stages: [] },
  endOfDay: { stages: ['alertConcentrations', 'alertUnmatchedPayments', 'sendSubscribedReports'] },
} satisfies Record<string, Course>;

export const OLD_ACTIVITIES = Object.values<Course>(COURSES).flatMap((course) => {
  if ('page' in course) return [course.page];
  if ('stages' in course) return [...course.stages, 'finishEvent'];
  return [
    course.first,
    course.afterTheEnd,
    ...Object.values(course.steps).filter((step) => step !== undefined),
  ];
});
