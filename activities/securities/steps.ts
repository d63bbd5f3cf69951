import { required } from '../../domain/collections';
import { isPast } from '../../domain/day/business-time';
import { formatEuro } from '../../domain/money';
import { type Reason, reasonFor, refusal, SECURITIES_RULES as RULES } from '../../domain/rules';
import { checkEvents, checkInstruction } from '../../domain/securities/checks';
import { takenByEvents } from '../custody/entitlements';
import { planMoves } from '../custody/positions';
import { askForCover, askForLowerLine, stopWaiting } from '../ledger/waiting';
import { applyDecision, holdForDecision, openDoubt } from './decisions';
import { gatherFacts } from './facts';
import type { InstructionRun } from './instruction-run';
import { receiptOf } from './substitution';
import { sendToT2s } from './t2s';

/** Each step says whether the instruction can go on at once, or has to wait to be woken. */
export type InstructionStep = (run: InstructionRun) => Promise<'go on' | 'wait'>;

/** Rejects the instruction, or settles where its securities are kept. */
async function passesChecks(run: InstructionRun): Promise<boolean> {
  const { instruction } = run;
  const { route, position, ...facts } = await gatherFacts(run.ledger, instruction);
  const refusals = checkInstruction(instruction, facts);
  if (refusals.length > 0) {
    await run.abandon('rejected', refusals.map(reasonFor));
    return false;
  }
  instruction.externalAccount = required(position ?? route, 'A route or a position').externalAccount;
  instruction.channel = route?.channel ?? null;
  instruction.otherCsd = route?.counterpartyCsd ?? null;
  return true;
}

async function reasonsToWait({
  tx,
  instruction,
  terms: { settlementDate },
}: InstructionRun): Promise<Reason[]> {
  const receipt = await receiptOf(tx.db, instruction);
  return [
    ...(settlementDate > tx.time.businessDate ? [{ code: 'FUTU', text: `Waits for ${settlementDate}` }] : []),
    ...(receipt && receipt.status !== 'settled'
      ? [{ code: 'LINK', text: `Waits for the receipt ${receipt.reference}` }]
      : []),
  ];
}

export const acceptOrReject: InstructionStep = async (run) => {
  if (!(await passesChecks(run))) return 'wait';
  const { kind } = run.terms;
  await run.book(
    kind === 'mobilisation' ? run.move('expected', 'incoming') : run.move('available', 'reserved'),
  );

  const processing = { status: 'accepted' as const, reasons: [] };
  const reasons = await reasonsToWait(run);
  if (reasons.length === 0) {
    run.become('accepted');
    run.advise({ processing });
    return 'go on';
  }

  run.become('future-dated', reasons);
  run.advise({ processing, settlement: { status: 'pending', reasons } });
  return 'wait';
};

export const checkAgainOnItsDate: InstructionStep = async (run) => {
  const receipt = await receiptOf(run.tx.db, run.instruction);
  const isInVain = receipt?.status === 'rejected' || receipt?.status === 'cancelled';
  const reasons = isInVain ? [] : await reasonsToWait(run);
  if (reasons.length > 0) run.instruction.reasons = reasons;
  if (reasons.length > 0 || !(await passesChecks(run))) return 'wait';
  run.become('accepted');
  return 'go on';
};

export const applyDecisionOfNcb: InstructionStep = applyDecision;

export const instructT2s: InstructionStep = async (run) => {
  if (!(await holdForDecision(run))) await sendToT2s(run);
  return 'wait';
};

/** A record date may have passed while the delivery has waited. It is rejected if the event needs its securities. */
async function yieldsToEvent(run: InstructionRun): Promise<boolean> {
  const { account, isin, externalAccount } = run.move('reserved', 'leaving');
  const held = { account, isin, externalAccount };
  const taken = await takenByEvents(run.tx, held);
  if (!taken) return false;
  const refusals = [...checkEvents((await run.tx.db.positions.getWhere(held)).available, taken)];
  if (refusals.length > 0) await run.abandon('rejected', refusals.map(reasonFor));
  return refusals.length > 0;
}

export const askNcbIfNeeded: InstructionStep = async (run) =>
  run.instruction.status === 'accepted' && ((await yieldsToEvent(run)) || (await holdForDecision(run)))
    ? 'wait'
    : 'go on';

/** It looks for doubts once more, since a block may have come while it has waited. */
export const takeValueOutOfPool: InstructionStep = async (run) => {
  const { ledger, claimant, instruction } = run;
  if ((await yieldsToEvent(run)) || (await holdForDecision(run))) return 'wait';
  if (instruction.isRealisation) {
    await run.book(run.move('reserved', 'leaving'));
    await sendToT2s(run);
    return 'wait';
  }
  if (instruction.targetPool === instruction.pool) {
    // Within one pool nothing leaves, so there is no cover to check and no credit line to lower.
    await run.settle(run.tx.time.businessDate, ...run.movesOfTransfer('reserved'));
    return 'wait';
  }

  const posting = await planMoves(ledger, [run.move('reserved', 'leaving')]);
  const { marginCall } = ledger.figuresAfter(claimant.pool, posting);
  const answer = await askForCover(ledger, claimant, marginCall.isZero());
  if (answer === 'granted') {
    ledger.post(posting);
    run.become('awaiting-credit-line');
    return 'go on';
  }
  if (answer === 'queued') return 'wait';
  const shortfall = `Pool ${claimant.pool} ${marginCall.isZero() ? 'is being realised' : `would be short by ${formatEuro(marginCall)}`}`;
  if (isPast(run.tx.time, 'securities-cut-off')) {
    await run.abandon('rejected', [reasonFor(refusal(RULES.coverInTime, `${shortfall} at the cut-off`))]);
  } else if (instruction.status !== 'awaiting-cover') {
    const reasons = [reasonFor(refusal(RULES.cover, shortfall))];
    run.become('awaiting-cover', reasons);
    run.advise({ settlement: { status: 'pending', reasons } });
  }
  return 'wait';
};

/** The securities count for the pool again, and the instruction starts over from its cover check. */
async function putBack(run: InstructionRun): Promise<'go on'> {
  await stopWaiting(run.ledger, run.claimant);
  await run.book(run.move('leaving', 'reserved'));
  run.become('accepted');
  return 'go on';
}

/** No securities leave while CLM could still lend against them, or after the pool has fallen short or been blocked. */
function onceLineIsLowered(release: (run: InstructionRun) => Promise<void>): InstructionStep {
  return async (run) => {
    if (await openDoubt(run)) return putBack(run);
    const answer = await askForLowerLine(run.ledger, run.claimant);
    if (answer === 'short') return putBack(run);
    if (answer === 'lowered' && !(await yieldsToEvent(run))) await release(run);
    if (answer === 'refused')
      await run.abandon('rejected', [
        reasonFor(refusal(RULES.lineLowered, 'CLM has refused the lower credit line')),
      ]);
    return 'wait';
  };
}

export const instructT2sOnceLineIsLowered = onceLineIsLowered(sendToT2s);

export const transferOnceLineIsLowered = onceLineIsLowered((run) =>
  run.settle(run.tx.time.businessDate, ...run.movesOfTransfer('leaving')),
);

/** Every step first applies what has arrived, so this one has nothing to add. */
export const applyWhatHasArrived: InstructionStep = () => Promise.resolve('wait');
