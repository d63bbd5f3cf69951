import type { Decision } from './signals';

/** Names one business process, which is one Temporal workflow. It holds identifiers and a few facts, never a message or a record. */
export interface Process {
  /** The workflow function. */
  type:
    | 'mobilisation'
    | 'demobilisation'
    | 'transfer'
    | 'revaluation'
    | 'allotments'
    | 'mpoSettlement'
    | 'uncoveredPayment'
    | 'marginCall'
    | 'unpaidDebt'
    | 'counterpartyDefault'
    | 'marginalLending'
    | 'earlyRepayment'
    | 'contingencyLending'
    | 'penaltyReport'
    | 'merger'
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
  /** One line for the operator, like "Mobilisation TX-1 of 1,000,000 FR0013213683". */
  about?: string;
  /** What else an operator wants to see of it. */
  facts?: Record<string, string | number | null>;
  /** In a wake-up: no workflow is likely to run for it yet. */
  isNew?: true;
  /** In a wake-up that has been tried: since when it has waited for a step. */
  dueAt?: string;
}

/** A workflow's input. Only `id` counts: the rest is for the operator to read. */
export interface Subject {
  id: string;
  about: string;
  [fact: string]: string | number | null | undefined;
}

export function subjectOf({
  type,
  key,
  subject: id,
  about,
  counterparty,
  isin,
  reference,
  facts,
}: Process): Subject {
  return { id, about: about ?? [type, ...key].join(' '), counterparty, isin, reference, ...facts };
}

/** What a step tells its workflow, and through it the operator. */
export interface Progress<Status extends string = string> {
  status: Status;
  /** How many steps the record has been through. It makes the next step's idempotency key. */
  turn: number;
  /** True when only news from outside can move the process on. */
  waits: boolean;
  /** Of a page of bulk work that is not the last: where the next begins. */
  more?: string | undefined;
  /** Where several ranges of that step begin, which are worked through side by side before its next page. */
  ranges?: string[];
  /** In a process that works in rounds: the step that has something to do next, or else what it waits for. */
  due?: string | undefined;
  waitsFor?: string | undefined;
  /** Only an NCB can move it on, although its record has no status that says so. */
  needsNcb?: boolean | undefined;
  /** What the step has done: the actions that it has written into the record's audit trail, or a sentence. */
  did?: string[] | undefined;
  /** The reasons for the status. */
  why?: string[] | undefined;
  /** When the wait ends at the latest, in Berlin time. */
  until?: string | undefined;
  /** The NCB's stored decisions that the step has acted on. */
  decisions?: Decision[] | undefined;
  /** What the step has dealt with. A run adds them up. */
  counts?: Record<string, number> | undefined;
  /** How the parts of the process stand now. These replace those of the last step. */
  standing?: Record<string, number> | undefined;
}

/** A workflow's result. */
export interface Outcome<Status extends string = string> {
  status: Status;
  why?: string[] | undefined;
  decisions?: Decision[] | undefined;
  counts?: Record<string, number> | undefined;
}

/** Brings every pool up to date with the feed of this id. */
export const revaluationFor = (feed: string, because: string): Process => ({
  type: 'revaluation',
  key: [feed],
  subject: feed,
  reference: feed,
  about: `Revaluation of all pools after ${because}`,
});

/** For a page of bulk work that has no record of its own. `more` is null after the last. */
export const pageDone = (more: string | null, counts?: Progress['counts']): Progress<'running' | 'done'> => ({
  status: more === null ? 'done' : 'running',
  turn: 0,
  waits: false,
  more: more ?? undefined,
  counts,
});
