import type { BlockableArea } from '../access/parties';
import { decimalsOf } from '../currencies';
import { daysBetween, type IsoDate } from '../dates';
import { isBusinessDay } from '../day/calendar';
import { type Decimal, ZERO } from '../money';
import { admitsSecurity, type PoolUsage } from '../pools/usage';
import { refusal, type Refusal, type Rule, SECURITIES_RULES as RULES } from '../rules';
import { type Asset, hasMatured } from './asset';
import type { CloseLink } from './close-links';
import type { InstructionKind, InstructionRequest, InstructionStatus } from './instruction';

const MOST_DAYS_AHEAD = 20;
/** All that an ISO 20022 quantity can carry to T2S. */
export const MOST_DIGITS = 18;

export interface CheckedInstruction extends Omit<InstructionRequest, 'direction'> {
  kind: InstructionKind;
  repeatsReference: boolean;
  isRealisation?: boolean;
  relocatedDebt?: Decimal | null;
  /** Dates are judged as of its arrival, so that an outage of ours does not make it late. */
  receivedOn: IsoDate;
  afterCutOff: boolean;
}

export interface AccountFacts {
  id: string;
  active: boolean;
  usage: PoolUsage;
}

/** What the books say about an instruction. Undefined means that there is no such thing. */
export interface InstructionFacts {
  /** Of the receipt that it follows. */
  receipt?: InstructionStatus | undefined;
  businessDate: IsoDate;
  blockedAreas: readonly BlockableArea[];
  /** Only ever one of the counterparty's own securities accounts. */
  account: AccountFacts | undefined;
  /** The receiving account of a transfer. */
  targetAccount: AccountFacts | undefined;
  asset: Asset | undefined;
  closeLink: CloseLink;
  hasRoute: boolean;
  /** What the instruction could deliver. */
  available: Decimal | undefined;
  takenByEvents?: TakenByEvents | undefined;
}

/** What events that are past their record date have yet to take from a position. */
export interface TakenByEvents {
  references: string[];
  quantity: Decimal;
}

/** `left` is what would be available after the delivery. */
export function* checkEvents(left: Decimal, taken: TakenByEvents | undefined): Iterable<Refusal> {
  if (!taken || left.gte(taken.quantity)) return;
  const { references, quantity } = taken;
  yield refusal(
    RULES.notTakenByEvent,
    `Corporate action ${references.join(', ')} takes ${quantity.toFixed()}, and only ${left.toFixed()} would be left`,
  );
}

type Check = (instruction: CheckedInstruction, facts: InstructionFacts) => Iterable<Refusal>;

const checkReference: Check = function* ({ reference, repeatsReference }) {
  if (repeatsReference) yield refusal(RULES.newReference, `TxId ${reference} has been used before`);
};

const checkAccounts: Check = function* (instruction, { account, targetAccount }) {
  if (!account) {
    const detail =
      instruction.account === null
        ? 'No account is given'
        : `The sender has no securities account ${instruction.account}`;
    yield refusal(RULES.ownAccount, detail);
  }
  if (instruction.kind === 'transfer' && !targetAccount) {
    yield refusal(
      RULES.transferTarget,
      `${instruction.otherAccount ?? ''} is not another securities account`,
    );
  }
  for (const each of [account, targetAccount]) {
    if (each?.active === false) yield refusal(RULES.activeAccount, `Account ${each.id} is not active`);
  }
};

const checkAsset: Check = function* ({ kind, isin, settlementDate }, facts) {
  const { asset } = facts;
  if (!asset) {
    yield refusal(RULES.knownAsset, isin === null ? 'No ISIN is given' : `ISIN ${isin} is not known`);
    return;
  }
  const receiver = kind === 'mobilisation' ? facts.account : facts.targetAccount;
  if (receiver && !admitsSecurity(receiver.usage, asset)) {
    yield refusal(
      RULES.admitted,
      `The ${receiver.usage} pool of ${receiver.id} admits no assets in ${asset.currency}`,
    );
  }
  if (kind !== 'mobilisation') return;
  if (!asset.eligible) yield refusal(RULES.eligible, `${asset.isin} is not on the list of eligible assets`);
  if (
    hasMatured(asset, facts.businessDate) ||
    (settlementDate !== null && hasMatured(asset, settlementDate))
  ) {
    yield refusal(RULES.notMatured, `${asset.isin} matures on ${asset.maturityDate}`);
  }
  if (facts.closeLink === 'forbidden') {
    yield refusal(
      RULES.noCloseLink,
      `The issuer or guarantor of ${asset.isin} is closely linked to the counterparty`,
    );
  }
};

const checkQuantity: Check = function* ({ kind, quantity }, facts) {
  const { asset, account, available = ZERO, hasRoute } = facts;
  if (!quantity?.gt(0) || quantity.precision(true) > MOST_DIGITS) {
    yield refusal(
      RULES.positiveQuantity,
      `The quantity must be a face amount (FaceAmt) above zero, of at most ${MOST_DIGITS} digits`,
    );
    return;
  }
  if (!asset) return;
  const given = quantity.toFixed();
  const decimals = decimalsOf(asset.currency);
  if (quantity.decimalPlaces() > decimals) {
    yield refusal(
      RULES.currencyDecimals,
      `${given} has more decimals than the ${decimals} of ${asset.currency}`,
    );
  }
  if (asset.minimum?.gt(quantity)) {
    yield refusal(RULES.minimum, `${given} is below the minimum of ${asset.minimum.toFixed()}`);
  }
  if (asset.multiple && !quantity.mod(asset.multiple).isZero()) {
    yield refusal(RULES.multiple, `${given} is not a multiple of ${asset.multiple.toFixed()}`);
  }
  // Without a route there is no external account whose holding could be looked at.
  const holdingIsKnown = account !== undefined && (kind === 'transfer' || hasRoute);
  if (kind === 'mobilisation' || !holdingIsKnown) return;
  if (quantity.gt(available)) {
    yield refusal(RULES.held, `${given} is more than the ${available.toFixed()} available on ${account.id}`);
  } else yield* checkEvents(available.minus(quantity), facts.takenByEvents);
};

const checkDate: Check = function* ({ settlementDate: date, receivedOn, afterCutOff }) {
  if (date === null) {
    yield refusal(RULES.businessDay, 'The settlement date must be given as a date (Dt or DtTm)');
    return;
  }
  const daysAhead = daysBetween(receivedOn, date);
  if (!isBusinessDay(date)) yield refusal(RULES.businessDay, `${date} is not a business day`);
  if (daysAhead < 0) yield refusal(RULES.notPast, `${date} is before the business date ${receivedOn}`);
  if (daysAhead > MOST_DAYS_AHEAD) {
    yield refusal(RULES.horizon, `${date} is more than ${MOST_DAYS_AHEAD} days after ${receivedOn}`);
  }
  if (daysAhead === 0 && afterCutOff) {
    yield refusal(RULES.beforeCutOff, `The cut-off of ${date} has passed`);
  }
};

const checkRoute: Check = function* ({ kind, otherCsd }, { account, asset, hasRoute }) {
  if (kind === 'transfer' || hasRoute || !account || !asset) return;
  const detail =
    otherCsd === null
      ? `No depository (Dpstry) is given, and issuer CSD ${asset.issuerCsd} does not have exactly one route`
      : `No route leads from issuer CSD ${asset.issuerCsd} to ${otherCsd}`;
  yield refusal(RULES.route, detail);
};

export function* checkBlocks(
  { kind }: Pick<CheckedInstruction, 'kind'>,
  { blockedAreas }: Pick<InstructionFacts, 'blockedAreas'>,
): Iterable<Refusal> {
  const areas: BlockableArea[] = kind === 'transfer' ? ['demobilisation', 'mobilisation'] : [kind];
  const blocked = areas.find((area) => blockedAreas.includes(area));
  if (blocked) yield refusal(RULES.notBlocked, `The counterparty is blocked for ${blocked}`);
}

const checkConditions: Check = function* ({ freeOfPayment, onHold, isForReconciliation }) {
  if (isForReconciliation)
    yield refusal(
      RULES.meantToSettle,
      'It is for reconciliation only (RcncltnInd), and the ECMS would settle it',
    );
  if (!freeOfPayment) yield refusal(RULES.freeOfPayment, 'Collateral moves free of payment (FREE), not APMT');
  if (onHold)
    yield refusal(
      RULES.notOnHold,
      'The ECMS cannot hold and release (HldInd); send the instruction when it may settle',
    );
};

const checkLink: Check = function* ({ kind, follows, unfitLink }, { receipt }) {
  if (unfitLink) yield refusal(RULES.link, unfitLink);
  if (!follows) return;
  if (kind === 'mobilisation') yield refusal(RULES.link, 'Only a delivery can follow a receipt');
  else if (!receipt) yield refusal(RULES.link, `The counterparty has no receipt ${follows}. Send that first`);
  else if (receipt === 'rejected' || receipt === 'cancelled')
    yield refusal(RULES.receiptSettles, `The receipt ${follows} is ${receipt}`);
};

/** The NCB takes what secures a debt as it finds it. */
function waivedFor({ isRealisation, relocatedDebt }: CheckedInstruction): Rule[] {
  const forBoth = [RULES.activeAccount, RULES.minimum, RULES.multiple];
  if (!relocatedDebt) return isRealisation ? forBoth : [];
  return [...forBoth, RULES.newReference, RULES.eligible, RULES.noCloseLink, RULES.beforeCutOff];
}

/** Every rule that the instruction breaks, not only the first. */
export function checkInstruction(instruction: CheckedInstruction, facts: InstructionFacts): Refusal[] {
  const checks: Check[] = [
    checkReference,
    checkAccounts,
    checkAsset,
    checkQuantity,
    checkDate,
    checkRoute,
    checkBlocks,
    checkConditions,
    checkLink,
  ];
  const waived = waivedFor(instruction);
  return checks
    .flatMap((check) => [...check(instruction, facts)])
    .filter(({ rule }) => !waived.includes(rule));
}
