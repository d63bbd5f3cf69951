import type { ClockView } from '../../api/day/sandbox-clock';
import { ECMS_BIC } from '../../domain/access/parties';
import { required } from '../../domain/collections';
import { Decimal } from '../../domain/money';
import type { InstructionKind } from '../../domain/securities/instruction';
import { writeMessage } from '../../messages/gateway/message';
import { inWholeSeconds } from '../../messages/gateway/t2s-limits';
import { writeInstruction } from '../../messages/securities/instruction';
import { ApiClient } from '../api-client';
import { ISINS } from './assets';
import { demoAllotments } from './credit';
import { addCustodyBusiness } from './custody';
import { addOtherCollateral } from './other-collateral';
import { CSD, CUSTODIAN, NCB_DE, NCB_FR, USERS } from './parties';
import type { Tokens } from './world';

const CLOCK = '/api/v1/sandbox/clock';

type Deal = [
  user: string,
  kind: InstructionKind,
  account: string,
  isin: string,
  millions: number,
  to?: string,
];

/** Each round runs at once, and ends before the next begins. Nova has no part in it: its pool is the user's. */
const ROUNDS: Deal[][] = [
  [
    ['alfa-a2a', 'mobilisation', 'DE-ALFA-SEC1', ISINS.bund, 400],
    ['alfa-a2a', 'mobilisation', 'DE-ALFA-SEC1', ISINS.treasury, 250],
    ['alfa-a2a', 'mobilisation', 'DE-ALFA-SEC1', ISINS.region, 120],
    ['alfa-a2a', 'mobilisation', 'DE-ALFA-SEC1', ISINS.corporate, 60],
    ['alfa-a2a', 'mobilisation', 'DE-ALFA-SEC1', ISINS.alfaCovered, 150],
    ['bravo-a2a', 'mobilisation', 'DE-BRAV-SEC1', ISINS.bill, 80],
    ['bravo-a2a', 'mobilisation', 'DE-BRAV-SEC1', ISINS.cielSenior, 15],
    ['ciel-a2a', 'mobilisation', 'FR-CIEL-SEC1', ISINS.treasury, 300],
    ['ciel-a2a', 'mobilisation', 'FR-CIEL-SEC1', ISINS.bund, 100],
  ],
  [
    ['alfa-a2a', 'demobilisation', 'DE-ALFA-SEC1', ISINS.region, 20],
    ['alfa-a2a', 'transfer', 'DE-ALFA-SEC1', ISINS.bund, 50, 'DE-ALFA-SEC2'],
  ],
];

function messageOf(deal: Deal, reference: string, { now, businessDate }: ClockView): string {
  const [user, kind, account, isin, millions, otherAccount = null] = deal;
  const from = required(USERS[user], user).party;
  const header = {
    from,
    to: ECMS_BIC,
    ncb: from.slice(4, 6) === 'FR' ? NCB_FR : NCB_DE,
    id: reference,
    member: { service: 'ECMS', user } as const,
    createdAt: inWholeSeconds(new Date(now).toISOString()),
  };
  const terms = {
    kind,
    account,
    isin,
    quantity: new Decimal(millions).times(1e6),
    settlementDate: businessDate,
  };
  return writeMessage(
    header,
    writeInstruction({ ...terms, reference, otherCsd: CSD, otherParty: CUSTODIAN, otherAccount }),
  );
}

/**
 * Fills the demo banks' pools the way that real banks would: through the real processes. Nothing here has a
 * second effect, so an interrupted start can simply do it again.
 */
export async function playHistory(url: string, tokens: Tokens): Promise<void> {
  const as = (user: string): ApiClient => new ApiClient(url, tokens(user));
  const clock = await as('operator').json<ClockView>('GET', CLOCK);
  const comeToRest = (): Promise<unknown> => as('operator').json('POST', CLOCK, { to: clock.now });

  for (const [round, deals] of ROUNDS.entries()) {
    for (const [index, deal] of deals.entries()) {
      await as(deal[0]).request(
        'POST',
        '/a2a/messages',
        messageOf(deal, `DEMO-${round + 1}-${index + 1}`, clock),
      );
    }
    await comeToRest();
  }
  await addOtherCollateral(as, clock.businessDate, ISINS.treasury, comeToRest);
  for (const [ncb, csv] of Object.entries(demoAllotments(clock.businessDate)))
    await as(ncb).request('POST', '/api/v1/feeds/allotments', csv);
  await addCustodyBusiness(as, clock.businessDate);
  await as('alfa-a2a').json('PUT', '/api/v1/pools/DE-ALFA-01/credit-freezings/card-settlement', {
    amount: '25000000',
  });
  await comeToRest();
}
