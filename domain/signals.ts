/**
 * What a workflow can be told, each named for what has happened. Whoever reaches Temporal can send one, so a signal only
 * makes the workflow look at what is stored. Its details are for the operator to read.
 */
export type Signal =
  | 'requested'
  | 'ncbDecision'
  | 'blocksChanged'
  | 'coverImproved'
  | 'creditLineAnswered'
  | 'settlementDateReached'
  | 'cutOffReached'
  // Securities
  | 't2sAnswered'
  | 'cancellationRequested'
  | 'receiptEnded'
  | 'securitiesTakenByEvent'
  // Credit
  | 'paymentWaits'
  | 'paymentEnded'
  | 'allotted'
  | 'bankMovedOn'
  | 'marginCalled'
  | 'cashIsDue'
  | 'shortfallEnded'
  | 'debtChanged'
  | 'deliveryEnded'
  | 'clmIsBack'
  // Credit claims and triparty
  | 'earlierFileEnded'
  | 'agentReported'
  | 'poolRealised'
  // Corporate actions
  | 'csdNotified'
  | 'cashArrived'
  | 'holdingsChanged'
  | 'electionChanged'
  | 'businessDateChanged'
  // The day and its feeds
  | 'eventDue'
  | 'referenceDataChanged';

export interface Decision {
  verdict: string;
  user: string | null;
  reason: string | null;
}

export interface News {
  signal: Signal;
  details?: Decision | Record<string, string | number | null> | undefined;
}
