import { required } from '../../domain/collections';
import { isPast } from '../../domain/day/business-time';
import { inEuros, withSeparators } from '../../domain/money';
import { reasonFor, refusal, SECURITIES_RULES as RULES } from '../../domain/rules';
import { checkBlocks } from '../../domain/securities/checks';
import { closeLinkOf } from '../../domain/securities/close-links';
import { type Valuation, valuePosition } from '../../domain/securities/valuation';
import { isApproved, verdictOn } from '../ledger/decisions';
import { stopWaiting } from '../ledger/waiting';
import { loadAssets, loadLinkedEntities, loadMarkets } from '../reference-data/markets';
import type { InstructionRun } from './instruction-run';

/** A reason for the NCB to decide. */
export interface Doubt {
  kind: 'blocked' | 'large-demobilisation' | 'doubtful-close-link' | 'limit-breach';
  text: string;
}

export async function valuationOf({
  tx,
  terms,
  instruction: { counterparty },
}: InstructionRun): Promise<Valuation> {
  const markets = await loadMarkets(tx.db, tx.time.businessDate, [terms.isin], [counterparty]);
  return valuePosition(terms.quantity, required(markets(terms.isin, counterparty), 'The asset'));
}

async function hasDoubtfulLink({
  tx: { db },
  terms: { isin },
  instruction: { counterparty },
}: InstructionRun): Promise<boolean> {
  const links = (await loadLinkedEntities(db, [counterparty], 'doubtful')).get(counterparty);
  return (
    links !== undefined &&
    closeLinkOf(required((await loadAssets(db, [isin])).get(isin), 'The asset'), links) !== 'none'
  );
}

async function* doubtsAbout(run: InstructionRun): AsyncIterable<Doubt> {
  const { instruction, tx, terms } = run;
  if (instruction.isEnforced()) return;
  const [party, isDoubtful] = await Promise.all([
    tx.db.parties.getWhere({ bic: instruction.counterparty }),
    terms.kind === 'mobilisation' && hasDoubtfulLink(run),
  ]);
  for (const { detail } of checkBlocks(instruction, party)) yield { kind: 'blocked', text: detail };

  const threshold = party.demobilisationThreshold;
  if (terms.kind === 'demobilisation' && threshold && instruction.status === 'accepted') {
    const { value } = await valuationOf(run);
    const [worth, limit] = [value, threshold].map((amount) => inEuros(amount));
    if (value.gt(threshold))
      yield {
        kind: 'large-demobilisation',
        text: `It is worth ${worth ?? ''}, above the threshold of ${limit ?? ''}`,
      };
  }
  if (terms.kind !== 'mobilisation') return;
  if (isDoubtful)
    yield { kind: 'doubtful-close-link', text: 'The issuer or guarantor may be closely linked' };
  if (
    party.holdsConcentrations &&
    (await tx.db.concentrations.wouldBreach(run.claimant.pool, terms.isin, (await valuationOf(run)).value))
  ) {
    yield {
      kind: 'limit-breach',
      text: "The issuer's banking group would exceed the limit for unsecured bonds",
    };
  }
}

/** The first doubt that the NCB has not yet approved. */
export async function openDoubt(run: InstructionRun): Promise<Doubt | undefined> {
  for await (const doubt of doubtsAbout(run))
    if (!(await isApproved(run.tx, run.instruction.id, doubt.kind))) return doubt;
  return undefined;
}

/** Hands the instruction to the NCB if there is a doubt. Its securities must not have left the pool. */
export async function holdForDecision(run: InstructionRun): Promise<boolean> {
  const doubt = await openDoubt(run);
  if (!doubt) return false;
  const { id, counterparty, reference } = run.instruction;
  const { kind, quantity, isin } = run.terms;
  const text = `The ${kind} ${reference} of ${withSeparators(quantity.toFixed())} ${isin} waits. ${doubt.text}.`;
  run.tx.alert({ counterparty, kind: doubt.kind, subject: id, text, process: run.instruction.process() });
  await stopWaiting(run.ledger, run.claimant);

  const reasons = [reasonFor(refusal(RULES.ncbDecides, `The NCB decides: ${doubt.text}`))];
  run.become('awaiting-decision', reasons);
  run.advise({ settlement: { status: 'pending', reasons } });
  if (isPast(run.tx.time, 'securities-cut-off')) run.tx.wake(run.instruction.process(), 'cutOffReached');
  return true;
}

/** A decision made before the cut-off counts, even if the workflow gets to it only afterwards. */
export async function applyDecision(run: InstructionRun): Promise<'go on' | 'wait'> {
  const { status, text } = await verdictOn(run.tx, run.instruction.id);
  if (status === 'open') return 'wait';
  if (status === 'approved') {
    run.become('accepted');
    return 'go on';
  }
  const why = refusal(status === 'rejected' ? RULES.ncbApproves : RULES.decidedInTime, text);
  await run.abandon('rejected', [reasonFor(why)]);
  return 'wait';
}
