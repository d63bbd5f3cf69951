import { Decimal, formatEuro, sum, ZERO } from '../domain/money';
import type { Client } from './client';
import type { Stage } from './stage';

interface CashAccount {
  owner: string;
  balance: string;
}

interface Pool {
  id: string;
  credit: string;
  isBeingRealised: boolean;
  collateralByKind: Record<'deposits' | 'cash' | 'cashInterest', string>;
}

/** CLM opens it with the first message about the bank. */
export async function cashAccountOf({ operator, bank }: Stage): Promise<CashAccount | undefined> {
  const { books } = await operator.call<{ books: { accounts: CashAccount[] } }>(
    'GET',
    '/sandbox/simulators/clm',
  );
  return books.accounts.find(({ owner }) => owner === bank.bic);
}

/** What the ECMS says that it owes for a pool, less what it says that it is owed. */
async function owedFor(
  operator: Client,
  { id, credit, collateralByKind, isBeingRealised }: Pool,
): Promise<Decimal> {
  const path = `/pools/${encodeURIComponent(id)}`;
  const debts = await operator.list<Record<'kind' | 'status' | 'outstanding', string>>(
    `${path}/debts?limit=1000`,
  );
  const besideCredit = debts.filter(
    ({ kind, status, outstanding }) =>
      kind !== 'repayment' && (outstanding.startsWith('-') || status === 'awaiting-securities'),
  );
  const realisations = isBeingRealised
    ? await operator.list<Record<'status' | 'cash', string>>(`${path}/realisations`)
    : [];
  const taken = realisations.filter(({ status }) => status === 'open').map(({ cash }) => cash);
  const { deposits, cash, cashInterest } = collateralByKind;
  const total = (amounts: string[]): Decimal => sum(amounts.map((amount) => new Decimal(amount)));
  return total([deposits, cash, cashInterest, ...taken]).minus(
    total([credit, ...besideCredit.map(({ outstanding }) => outstanding)]),
  );
}

/** The bank's balance in CLM, if all that is owed either way were paid now. */
export async function netCashOf(stage: Stage): Promise<string | undefined> {
  const { operator, bank } = stage;
  const account = await cashAccountOf(stage);
  let owed = ZERO;
  for (const pool of await operator.list<Pool>(`/pools?counterparty=${bank.bic}`))
    owed = owed.plus(await owedFor(operator, pool));
  return account && formatEuro(owed.plus(account.balance));
}
