import type { Profile } from '../../domain/access/profiles';
import type { Transaction } from '../ledger/transaction';

export async function setProfile(tx: Transaction, bic: string, profile: Profile): Promise<void> {
  await tx.db.parties.update({ bic }, { profile });
  tx.record({ party: bic, action: 'party.profile-set', subject: bic, details: { profile } });
}
