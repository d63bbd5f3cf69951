/** One rule of the catalogue. The codes are our own; `reason` is the ISO 20022 code that reports it. */
export interface Rule {
  code: string;
  text: string;
  reason?: string;
  /** Taken from the Eurosystem's published material, rather than our own reading. */
  published?: true;
}

/** Technical faults, reported by admi.007. */
export const MESSAGE_RULES = {
  wellFormed: { code: 'M001', text: 'The message is well-formed XML' },
  encoding: { code: 'M002', text: 'The bytes agree with the declared encoding' },
  noDoctype: { code: 'M003', text: 'The message has no DOCTYPE' },
  size: { code: 'M004', text: 'The message is within the limits on size and nesting' },
  envelope: {
    code: 'M005',
    text: 'The body holds one AppHdr with its Document, or a head.002 file of such pairs',
  },
  knownType: { code: 'M006', text: 'The message type and version are supported' },
  schema: { code: 'M007', text: 'The header and the document are valid against their schemas' },
  headerAgrees: { code: 'M008', text: "The header's MsgDefIdr names the document's type" },
  sender: { code: 'M009', text: 'The sender is the authenticated party' },
  receiver: { code: 'M010', text: 'The receiver is the ECMS', published: true },
  senderNcb: {
    code: 'M011',
    text: "Othr/Id, where a counterparty gives it, holds its NCB's BIC",
    published: true,
  },
  permitted: { code: 'M012', text: 'The user may send this type of message' },
  uniqueId: { code: 'M013', text: 'A BizMsgIdr is not reused with other content' },
  knownSubject: {
    code: 'M014',
    text: 'A message of T2S, CLM, a CSD or a triparty agent refers to something that the ECMS knows',
  },
  knownReport: {
    code: 'M015',
    text: 'A report request names a known report, a date up to today, and a pool that the user may read',
  },
  actedOn: {
    code: 'M016',
    text: 'The message has nothing that changes its meaning, and that the ECMS cannot act on or pass on',
  },
  inGuideline: {
    code: 'M017',
    text: 'Each element is in the usage guideline. The lenient profile only warns',
  },
  conventions: {
    code: 'M018',
    text: "The message keeps ISO's cross-element rules and T2S's limits. The lenient profile only warns",
  },
  notResent: { code: 'M019', text: 'Under the strict profile, a message that is sent again has PssblDplct' },
} as const satisfies Record<string, Rule>;

/** Checks of a mobilisation, demobilisation or transfer, reported by sese.024. */
export const SECURITIES_RULES = {
  newReference: { code: 'S001', reason: 'REFE', text: 'The TxId is new for this counterparty' },
  ownAccount: {
    code: 'S002',
    reason: 'SAFE',
    text: "The account is one of the sender's securities accounts",
  },
  activeAccount: { code: 'S003', reason: 'SAFE', text: 'The account is active' },
  knownAsset: { code: 'S004', reason: 'DSEC', text: 'The ISIN is known' },
  eligible: {
    code: 'S005',
    reason: 'DSEC',
    text: 'A mobilised asset is on the eligible list',
    published: true,
  },
  notMatured: { code: 'S006', reason: 'DSEC', text: 'A mobilised asset has not matured' },
  admitted: { code: 'S007', reason: 'DSEC', text: "The receiving pool's usage admits the asset" },
  noCloseLink: { code: 'S008', reason: 'DSEC', text: 'A mobilised asset has no forbidden close link' },
  positiveQuantity: {
    code: 'S009',
    reason: 'DQUA',
    text: 'The quantity is a positive face amount of at most 18 digits',
  },
  currencyDecimals: {
    code: 'S010',
    reason: 'DQUA',
    text: 'The quantity has no more decimals than its currency',
  },
  minimum: { code: 'S011', reason: 'DQUA', text: "The quantity meets the asset's minimum" },
  multiple: { code: 'S012', reason: 'DQUA', text: "The quantity is a multiple of the asset's unit" },
  held: { code: 'S013', reason: 'DQUA', text: 'A delivered quantity is held, and not already leaving' },
  businessDay: { code: 'S014', reason: 'DDAT', text: 'The settlement date is a business day' },
  notPast: { code: 'S015', reason: 'DDAT', text: 'The settlement date is not past' },
  horizon: {
    code: 'S016',
    reason: 'DDAT',
    text: 'The settlement date is at most 20 days ahead',
    published: true,
  },
  beforeCutOff: { code: 'S017', reason: 'DDAT', text: 'An instruction for today arrives before the cut-off' },
  route: { code: 'S018', reason: 'DEPT', text: "A route exists for the issuer's and the counterparty's CSD" },
  notBlocked: { code: 'S019', reason: 'OTHR', text: 'The counterparty is not blocked' },
  freeOfPayment: { code: 'S020', reason: 'OTHR', text: 'The instruction is free of payment' },
  cover: {
    code: 'S021',
    reason: 'LACK',
    text: 'The pool stays covered without the assets; until then they wait',
  },
  lineLowered: { code: 'S022', reason: 'OTHR', text: 'CLM accepts the lower credit line' },
  coverInTime: { code: 'S023', reason: 'LATE', text: 'A delivery finds its cover before the cut-off' },
  transferTarget: { code: 'S024', reason: 'SAFE', text: 'A transfer goes to another securities account' },
  notOnHold: { code: 'S025', reason: 'OTHR', text: 'The instruction is not on hold' },
  ncbDecides: {
    code: 'S026',
    reason: 'OTHR',
    text: 'In a predefined case, the instruction waits for the NCB',
    published: true,
  },
  ncbApproves: { code: 'S027', reason: 'OTHR', text: 'The NCB approves a held instruction' },
  decidedInTime: { code: 'S028', reason: 'LATE', text: 'The NCB decides before the cut-off' },
  notTakenByEvent: {
    code: 'S029',
    reason: 'DQUA',
    text: 'After the record date, what a corporate action will take is neither delivered nor transferred',
  },
  meantToSettle: { code: 'S030', reason: 'OTHR', text: 'The instruction is not for reconciliation only' },
  link: {
    code: 'S031',
    reason: 'INVL',
    text: "A link is for information, or ties a delivery AFTE or WITH one of the counterparty's receipts",
  },
  receiptSettles: {
    code: 'S032',
    reason: 'OTHR',
    text: 'A linked delivery waits for its receipt, and ends if that ends unsettled',
  },
} as const satisfies Record<string, Rule>;

/** Checks of a cancellation request, reported by sese.027. */
export const CANCELLATION_RULES = {
  knownInstruction: {
    code: 'X001',
    reason: 'NRGN',
    text: "The request names one of the sender's instructions",
  },
  notSettled: { code: 'X002', reason: 'DSET', text: 'The instruction has not settled' },
  notEnded: { code: 'X003', reason: 'DCAN', text: 'The instruction is not already cancelled or rejected' },
  firstRequest: {
    code: 'X004',
    reason: 'DPRG',
    text: 'No other cancellation of the instruction is under way',
  },
  notRealisation: {
    code: 'X005',
    reason: 'OTHR',
    text: 'Only the NCB cancels a realisation or a relocation',
  },
} as const satisfies Record<string, Rule>;

export const POOL_RULES = {
  freezingCover: { code: 'P001', text: 'An increase of credit freezing is covered by free collateral' },
  freezingOwner: { code: 'P002', text: 'Only the NCB changes a credit freezing that it set' },
  ownPool: { code: 'P003', text: "The pool is one of the sender's, and is open" },
  mayChange: { code: 'P004', text: 'Only the NCB sets limits' },
  inDefault: { code: 'P005', text: 'Only the collateral of a wholly blocked counterparty is realised' },
  realisedOutside: { code: 'P006', text: 'A realisation does not deliver to an internal account' },
  nothingReserved: { code: 'P007', text: 'The NCB has ended the waiting deliveries before it realises' },
  freezingKept: {
    code: 'P008',
    text: 'A counterparty that is blocked for credit releases no credit freezing',
  },
  realisationOpen: {
    code: 'P009',
    text: 'Proceeds are booked for an open realisation, once CLM has answered its payments',
  },
  plausibleProceeds: {
    code: 'P010',
    text: 'Proceeds of more than twice the value that was taken are confirmed',
  },
} as const satisfies Record<string, Rule>;

/** Checks of marginal lending, contingency lending and early repayment. */
export const CREDIT_RULES = {
  newReference: { code: 'C001', text: 'The reference is new for this counterparty' },
  beforeCutOff: {
    code: 'C002',
    text: 'Marginal lending is asked for before 18:15, and early repayment before 18:00',
    published: true,
  },
  positiveAmount: { code: 'C003', text: 'The amount is above zero' },
  monetaryPolicyPool: { code: 'C004', text: 'The pool is for monetary policy' },
  notBlocked: { code: 'C005', text: 'The counterparty is not blocked for credit' },
  rateKnown: { code: 'C006', text: 'The marginal lending rate is known' },
  cover: { code: 'C007', text: 'Free collateral and the absolute limit allow the whole amount' },
  repayable: { code: 'C008', text: 'An early repayment names outstanding open market credit in euro' },
  withinPrincipal: { code: 'C009', text: 'An early repayment is at most the outstanding principal' },
  paymentSettles: { code: 'C010', text: 'CLM settles the payment' },
  lendingDate: {
    code: 'C011',
    text: 'Marginal lending is for today, or for the next business day where credit matures then',
    published: true,
  },
  inContingency: {
    code: 'C012',
    text: 'Contingency lending is asked for while the operator has declared that CLM is out',
  },
  contingencyCover: {
    code: 'C013',
    text: 'It is covered by a contingency pool, or by value that is frozen for contingency',
    published: true,
  },
  ncbApproves: {
    code: 'C014',
    text: 'The NCB approves it where CLM has not confirmed the credit line that the freezing leaves',
  },
} as const satisfies Record<string, Rule>;

/** Checks of what an NCB does about a debt or an operation. */
export const DEBT_RULES = {
  unpaid: { code: 'D001', text: 'The debt is open, and no payment of it is under way' },
  collectable: {
    code: 'D002',
    text: 'A debt is tried again only in euro, outside a realisation, and once the day has begun to settle',
  },
  marginIsKept: { code: 'D003', text: 'Margin is not written off: it lasts as long as the shortfall' },
  correctable: {
    code: 'D004',
    text: 'An allotment is withdrawn before it settles and reversed after, and not while CLM has its payment',
  },
} as const satisfies Record<string, Rule>;

export const ENDING_RULES = {
  empty: { code: 'N001', text: 'What is closed is empty, and nothing waits for it' },
  open: {
    code: 'N002',
    text: 'What is opened again belongs to something that is open, and has not been merged',
  },
  mergeable: {
    code: 'N003',
    text: 'A merger is of two open counterparties of one NCB, of which neither is in another merger or a realisation',
  },
  blocksKept: { code: 'N004', text: 'The successor has each block that the absorbed counterparty has' },
  unambiguous: {
    code: 'N005',
    text: 'No claims file of the absorbed counterparty waits while both use one reference for a claim or an obligor',
  },
} as const satisfies Record<string, Rule>;

export const CLAIM_RULES = {
  ownFile: {
    code: 'K001',
    text: "CptyRiad is the sender's, or its counterparty's, and has a credit claims account",
  },
  newFile: { code: 'K002', text: "A file's MsgId is new, and each of its pages comes once" },
  allPages: { code: 'K003', text: 'Every page comes before the last, and the last before the cut-off' },
  counters: { code: 'K004', text: 'The counters agree with the instructions' },
  newInstruction: { code: 'K005', text: 'The InstrId is new for this counterparty' },
  horizon: { code: 'K006', text: 'The date is at most 10 days ahead', published: true },
  inTime: {
    code: 'K007',
    text: 'A mobilisation or demobilisation is not for the past, and comes before the cut-off',
  },
  complete: { code: 'K008', text: 'The instruction has the fields that its type needs' },
  newClaim: { code: 'K009', text: 'A registered CCRef is new for this counterparty' },
  knownClaim: { code: 'K010', text: "CCRef and ECMSCCId name one of the counterparty's claims" },
  sameCurrency: { code: 'K011', text: 'An update keeps the currency' },
  notRealised: { code: 'K012', text: 'The NCB has not taken the claim over' },
  ratedOnce: { code: 'K013', text: 'RR is for an obligor without a rating, and RU for one with' },
  ownAccount: {
    code: 'K014',
    text: "The account is one of the counterparty's active credit claims accounts",
  },
  admitted: { code: 'K015', text: "The pool's usage admits credit claims" },
  notPledged: { code: 'K016', text: 'A claim that is mobilised is not in a pool already' },
  euro: { code: 'K017', text: 'The claim is in euro' },
  senior: { code: 'K018', text: 'The claim is not subordinated' },
  notMatured: { code: 'K019', text: 'The claim has not matured' },
  euroAreaLaw: { code: 'K020', text: 'The claim is under the law of a euro area country' },
  noCloseLink: { code: 'K021', text: 'Neither debtor nor guarantor is closely linked' },
  creditQuality: {
    code: 'K022',
    text: 'The debtor or the guarantor has a valid default probability of at most 0.40%, or one that the NCB admits for additional claims',
  },
  minimum: {
    code: 'K023',
    text: 'A mobilised claim is at least 25,000, or 500,000 under the law of another country',
    published: true,
  },
  notBlocked: { code: 'K024', text: 'The counterparty is not blocked' },
  pledged: { code: 'K025', text: 'A claim that is demobilised is in a pool' },
  cover: { code: 'K026', text: 'The pool stays covered without the claim' },
  lineLowered: { code: 'K027', text: 'CLM accepts the lower credit line' },
  ncbApproves: { code: 'K028', text: 'In a predefined case, the NCB approves before the cut-off' },
  pledgedOnce: {
    code: 'K029',
    text: 'A loan that another counterparty has pledged waits for the NCB, unless it is syndicated',
  },
} as const satisfies Record<string, Rule>;

/** Checks of a decrease or a closure. */
export const TRIPARTY_RULES = {
  lower: { code: 'T001', text: 'The new amount is below the present one' },
  oneAtATime: { code: 'T002', text: 'No other decrease of the transaction is under way' },
  beforeCutOff: { code: 'T003', text: 'The allegement arrives before the cut-off' },
  notBlocked: { code: 'T004', text: 'The counterparty is not blocked' },
  cover: { code: 'T005', text: 'The pool stays covered; until the cut-off the decrease waits for that' },
  lineLowered: { code: 'T006', text: 'CLM accepts the lower credit line' },
  ncbApproves: { code: 'T007', text: 'In a predefined case, the NCB approves before the cut-off' },
} as const satisfies Record<string, Rule>;

/** Checks of an election or a vote. */
export const ELECTION_RULES = {
  known: {
    code: 'E001',
    reason: 'SAFE',
    text: "The account is the sender's, and has been told of the event",
  },
  inTime: {
    code: 'E002',
    reason: 'LATE',
    text: "The event is open, and the option's deadline has not passed",
  },
  option: { code: 'E003', reason: 'OPNM', text: 'The event is about the security, and offers the option' },
  held: {
    code: 'E004',
    reason: 'LACK',
    text: 'The quantity is available and, after the record date, entitled',
  },
  notBlocked: { code: 'E005', reason: 'OTHR', text: 'The counterparty is not blocked for demobilisation' },
  open: { code: 'E006', reason: 'INIR', text: "A cancellation names an open election of the sender's" },
  cover: {
    code: 'E007',
    reason: 'LACK',
    text: 'The pool stays covered without what is elected, unless its proceeds come into the pool',
  },
  optionAgrees: { code: 'E008', reason: 'NMTY', text: "The option's type is that of its number" },
  terms: {
    code: 'E009',
    reason: 'DQUA',
    text: "The quantity keeps the option's minimum, maximum and multiple",
  },
  votes: {
    code: 'E010',
    reason: 'DQUA',
    text: 'The votes are on resolutions of the meeting, and on each are at most the balance',
  },
} as const satisfies Record<string, Rule>;

export const RULE_CATALOGUE: { title: string; reportedBy: string; rules: Record<string, Rule> }[] = [
  { title: 'Messages', reportedBy: 'admi.007', rules: MESSAGE_RULES },
  { title: 'Securities instructions', reportedBy: 'sese.024', rules: SECURITIES_RULES },
  { title: 'Cancellations', reportedBy: 'sese.027', rules: CANCELLATION_RULES },
  { title: 'Pools', reportedBy: 'camt.998, or a problem document of the JSON API', rules: POOL_RULES },
  { title: 'Credit requests', reportedBy: 'camt.998', rules: CREDIT_RULES },
  { title: 'Debts and corrections', reportedBy: 'a problem document of the JSON API', rules: DEBT_RULES },
  { title: 'Closures and mergers', reportedBy: 'a problem document of the JSON API', rules: ENDING_RULES },
  { title: 'Credit claims', reportedBy: 'the processing report', rules: CLAIM_RULES },
  { title: 'Triparty decreases', reportedBy: 'colr.019', rules: TRIPARTY_RULES },
  { title: 'Elections and votes', reportedBy: 'seev.034, seev.041 or seev.006', rules: ELECTION_RULES },
];

/** A broken rule, with the value that broke it. Refusals are returned, never thrown. */
export interface Refusal {
  rule: Rule;
  detail: string;
}

export const refusal = (rule: Rule, detail: string): Refusal => ({ rule, detail });

/** Why something has its status, as ISO 20022 says it: a code, and words for people. */
export interface Reason {
  code: string;
  text?: string;
}

/** For messages of our own design, which carry the rule's code itself. */
export const ruleReasonFor = ({ rule, detail }: Refusal): Reason => ({ code: rule.code, text: detail });

export function reasonFor({ rule, detail }: Refusal): Reason {
  return { code: rule.reason ?? 'OTHR', text: `${rule.code} ${detail}` };
}
