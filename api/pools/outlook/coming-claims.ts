import { applyInstruction } from '../../../activities/claims/apply';
import { ClaimBook } from '../../../activities/claims/claim-book';
import { loadClaimContext } from '../../../activities/claims/context';
import { leave } from '../../../activities/claims/pledging';
import type { Obligor } from '../../../domain/claims/claim';
import { MOST_DEFAULT_PERCENT } from '../../../domain/claims/valuation';
import type { ForecastCause } from '../../../domain/pools/forecast';
import type { Claim } from '../../../entities';
import { claimSteps, type ScheduledDay } from './claim-steps';
import type { Draft } from './draft';
import type { Effects } from './effects';
import { claimsOn } from './what-if-claims';

/** What the start of each day does to a draft's claims. */
export interface ComingClaims {
  revalue(day: ScheduledDay): void;
  applyInstructions(day: ScheduledDay): void;
}

/** The claims that future-dated instructions or expiring ratings touch, and additional ones, go through a claim book. All others are summed up in SQL. */
export async function loadComingClaims(
  draft: Draft,
  effects: Effects,
  days: ScheduledDay[],
): Promise<ComingClaims> {
  const { ledger, pool } = draft;
  let batches = await draft.ledger.tx.db.claimBatches.futureDatedOf(draft.pool.counterparty);
  const instructions = batches.flat();
  const context = await loadClaimContext(ledger, pool.counterparty);
  const expiring = await ledger.tx.db.obligors.idsRatedOnlyBefore(
    pool.counterparty,
    days.at(-1)?.date ?? ledger.tx.time.businessDate,
  );
  const { additional } = context.valuer;
  const admitted = additional
    ? await ledger.tx.db.obligors.idsRatedWithin(
        pool.counterparty,
        MOST_DEFAULT_PERCENT['3'],
        additional.upToPercent,
      )
    : [];
  const rerated = await claimsOn(draft, [
    ...instructions.flatMap(({ obligor }) => obligor?.id ?? []),
    ...expiring,
    ...admitted,
  ]);
  let dayBefore = ledger.tx.time.businessDate;
  const wanted = [...instructions, ...rerated.map((claimId) => ({ claimId }))];
  const book = wanted.length === 0 ? undefined : await ClaimBook.draft(ledger, context, wanted);
  const steps = await claimSteps(draft, days, book?.claims().map(({ id }) => id) ?? []);

  const post = (cause: ForecastCause): void => {
    if (book) effects.add(cause, book.changeOf(pool.id));
    book?.post();
  };
  const refresh = (cause: ForecastCause, isWanted: (claim: Claim) => boolean = () => true): void => {
    for (const claim of book?.claims() ?? [])
      if (claim.status === 'mobilised' && isWanted(claim)) book?.refresh(claim);
    post(cause);
  };

  return {
    revalue({ date, schedules }) {
      for (const { cause, amount } of steps.filter((step) => step.date === date)) {
        ledger.changeTotal({ pool: pool.id, book: 'creditClaims', by: amount });
        effects.add(cause, amount);
      }
      context.valuer = context.valuer.on(date, schedules);
      refresh('maturing-claims', ({ maturityDate }) => maturityDate <= date);
      const hasJustExpired = ({ ratedUntil }: Obligor): boolean =>
        Boolean(ratedUntil && dayBefore <= ratedUntil && ratedUntil < date);
      refresh('expiring-ratings', (claim) => book?.obligorsOf(claim).some(hasJustExpired) ?? false);
      dayBefore = date;
      refresh('haircuts');
    },
    applyInstructions({ date }) {
      if (!book) return;
      for (const batch of batches) {
        const due = batch.filter((instruction) => instruction.date <= date);
        const outcomes = due.map((instruction) => applyInstruction(book, instruction, 'future-dated'));
        const failed = outcomes.filter(({ status }) => status === 'rejected' || status === 'held').length;
        if (failed > 0)
          effects.note(`Instructions for credit claims that are rejected or go to the NCB: ${failed}.`);
        if (due.some(({ obligor }) => obligor)) refresh('instructions');
      }
      for (const claim of book.claims()) if (claim.status === 'leaving') leave(book, claim);
      post('instructions');
      batches = batches.map((batch) => batch.filter((instruction) => instruction.date > date));
    },
  };
}
