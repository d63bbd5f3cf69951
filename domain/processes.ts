/** Names one business process, which is one Temporal workflow. It holds identifiers only. */
export interface Process {
  /** The workflow function. */
  type:
    | 'mobilisation'
    | 'demobilisation'
    | 'transfer'
    | 'revaluation'
    | 'allotments'
    | 'uncoveredPayment'
    | 'marginalLending'
    | 'earlyRepayment'
    | 'claimFile'
    | 'tripartyDecrease'
    | 'collateralData'
    | 'corporateEvent'
    | 'dueEvents'
    | 'startOfDay'
    | 'settlement'
    | 'relocation'
    | 'marginCash'
    | 'securitiesCutOff'
    | 'operationsCutOff'
    | 'marginalLendingCutOff'
    | 'endOfDay';
  /** The business key, from which the workflow id is made. */
  key: string[];
  /** The id of the stored record that the workflow drives. */
  subject: string;
  counterparty?: string;
  isin?: string;
  reference?: string;
  /** In a wake-up: no workflow is likely to run for it yet. */
  isNew?: true;
  /** In a wake-up that has been tried: since when it has waited for a step. */
  dueAt?: string;
}

/** What a step tells its workflow. */
export interface Progress<Status extends string> {
  status: Status;
  /** How many steps the record has been through. It makes the next step's idempotency key. */
  turn: number;
  /** True when only news from outside can move the process on. */
  waits: boolean;
}
