import { IsNull, Not } from 'typeorm';
import { openProprietary } from '../../messages/pools/proprietary';
import { readRelocation } from '../../messages/securities/relocation';
import { payDebt } from '../credit/collection';
import { withCreditBook } from '../credit/credit-book';
import { changeDebt, findDebt, owe } from '../credit/debts';
import { changePools } from '../ledger/change-pools';
import { fileUnder, type Inbound, refuseUnknownSubject } from '../ledger/receiver';
import type { Transaction } from '../ledger/transaction';
import type { InstructionRun } from './instruction-run';
import { requestInstruction } from './requests';

/** The securities behind unpaid auto-collateralisation come into the pool as a mobilisation by the NCB. */
export async function receiveRelocation(tx: Transaction, inbound: Inbound): Promise<void> {
  const { db } = tx;
  const { body } = openProprietary(inbound.document);
  if (body.name !== 'Rlctn') refuseUnknownSubject(`T2S sends Rlctn, not ${body.name}`);
  const { reference, counterparty: named, isin, quantity, debt } = readRelocation(body);
  const counterparty = (await db.parties.successorsOf([named])).get(named) ?? named;
  const known = await db.instructions.findOneBy({ reference, relocatedDebt: Not(IsNull()) });
  if (known?.counterparty === counterparty && known.isin === isin && known.relocatedDebt?.eq(debt)) return;
  if (known) refuseUnknownSubject(`Ref ${reference} is that of another relocation`);

  const pool = await db.pools.findOneBy({ counterparty, feedsCreditLine: true });
  const account =
    pool &&
    (await db.accounts.findOne({
      where: { pool: pool.id, type: 'securities' },
      order: { active: 'DESC', id: 'ASC' },
    }));
  if (!account)
    refuseUnknownSubject(`${counterparty} has no securities account in a pool that feeds a credit line`);
  const actor = { ...inbound.actor, party: pool.ncb, partyType: 'ncb' as const, dataScope: null };
  const request = {
    reference,
    direction: 'receive',
    freeOfPayment: true,
    onHold: false,
    account: account.id,
    isin,
    quantity,
    settlementDate: tx.time.businessDate,
    otherCsd: null,
    otherParty: pool.ncb,
    otherPartyAlias: null,
    otherAccount: null,
  } as const;
  const { id } = await requestInstruction(tx, { actor, messageId: null, release: 't2s' }, request, {
    relocatedDebt: debt,
  });
  fileUnder(tx, inbound, id);
  if (debt.isZero()) return;
  await changePools(tx, { key: `message/${inbound.inboxId}`, pools: [pool.id] }, (ledger) =>
    withCreditBook(ledger, (book) =>
      owe(book, ledger.pool(pool.id), {
        kind: 'auto-collateral',
        reference,
        amount: debt,
        status: 'awaiting-securities',
      }),
    ),
  );
}

/** Once the mobilisation has ended, so that the debit can draw on the higher line. The money is owed either way. */
export async function debitRelocatedDebt({ ledger, instruction, claimant }: InstructionRun): Promise<void> {
  const pool = ledger.pool(claimant.pool);
  await withCreditBook(ledger, (book) => {
    const debt = findDebt(book, pool, 'auto-collateral', instruction.reference);
    if (!debt) return;
    changeDebt(book, debt, { status: 'open' });
    payDebt(book, pool, debt);
  });
}
