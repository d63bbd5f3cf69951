import type { Actor } from '../../domain/access/scope';
import { type Decimal, formatEuro, ZERO } from '../../domain/money';
import type { PoolLimits } from '../../domain/pools/figures';
import { POOL_RULES, refusal, type Refusal } from '../../domain/rules';
import type { Ledger, Posting } from '../ledger/ledger';

/** Sets what is frozen for one purpose. Zero releases it. */
export async function setCreditFreezing(
  ledger: Ledger,
  actor: Actor,
  { pool, purpose, amount }: { pool: string; purpose: string; amount: Decimal },
): Promise<Refusal | undefined> {
  const { tx } = ledger;
  const setByNcb = actor.partyType === 'ncb';
  const existing = await tx.db.creditFreezings.findOneBy({ pool, purpose });
  if (existing?.setByNcb && !setByNcb) {
    return refusal(POOL_RULES.freezingOwner, `The NCB has set the credit freezing for ${purpose}`);
  }

  const increase = amount.minus(existing?.amount ?? ZERO);
  if (increase.lt(0) && !setByNcb && ledger.pool(pool).isLineClosed)
    return refusal(POOL_RULES.freezingKept, 'The counterparty is blocked for credit');
  const posting: Posting = { totals: [{ pool, book: 'frozen', by: increase }] };
  const { free } = ledger.figuresAfter(pool, posting);
  if (increase.gt(0) && free.lt(0)) {
    const detail = `An increase of ${formatEuro(increase)} would leave pool ${pool} short by ${formatEuro(free.abs())}`;
    return refusal(POOL_RULES.freezingCover, detail);
  }

  ledger.post(posting);
  if (amount.isZero()) await tx.db.creditFreezings.delete({ pool, purpose });
  else await tx.db.creditFreezings.write([{ pool, purpose, amount, setByNcb }], 'update');
  const details = { purpose, amount: formatEuro(amount) };
  tx.record({ party: ledger.pool(pool).counterparty, action: 'credit-freezing.set', subject: pool, details });
  return undefined;
}

export function setLimits(ledger: Ledger, poolId: string, limits: Partial<PoolLimits>): void {
  const pool = Object.assign(ledger.pool(poolId), limits);
  // A higher absolute limit frees no value, but may let a waiting payment through.
  ledger.improved.add(poolId);
  ledger.tx.record({
    party: pool.counterparty,
    action: 'pool.limits-set',
    subject: pool.id,
    details: limits,
  });
}

/** The counterparty and its NCB each have a maximum of their own, and the lower one holds. */
export function setMaximumCreditLine(
  ledger: Ledger,
  actor: Actor,
  poolId: string,
  amount: Decimal | null,
): void {
  setLimits(
    ledger,
    poolId,
    actor.partyType === 'ncb' ? { ncbMaximumLine: amount } : { counterpartyMaximumLine: amount },
  );
}
