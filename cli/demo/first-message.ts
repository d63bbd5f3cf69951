import { ECMS_BIC } from '../../domain/access/parties';
import type { BusinessTime } from '../../domain/day/business-time';
import { Decimal } from '../../domain/money';
import { writeMessage } from '../../messages/gateway/message';
import { inWholeSeconds } from '../../messages/gateway/t2s-limits';
import { writeInstruction } from '../../messages/securities/instruction';
import { ISINS } from './assets';
import { CSD, CUSTODIAN, NCB_DE } from './parties';

/** A mobilisation by Nova that settles on the sandbox's business date, whatever that is. */
export function firstMessage({ now, businessDate }: BusinessTime): string {
  const reference = `FIRST-${businessDate}`;
  const draft = writeInstruction({
    reference,
    kind: 'mobilisation',
    account: 'DE-NOVA-SEC1',
    isin: ISINS.bund,
    quantity: new Decimal(10_000_000),
    settlementDate: businessDate,
    otherCsd: CSD,
    otherParty: CUSTODIAN,
    otherAccount: null,
  });
  return writeMessage(
    {
      from: 'NOVADEF0XXX',
      to: ECMS_BIC,
      ncb: NCB_DE,
      id: reference,
      createdAt: inWholeSeconds(now.toISOString()),
      member: { service: 'ECMS', user: 'A2A' },
    },
    draft,
  );
}
