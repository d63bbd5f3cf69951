import { setTimeout as sleep } from 'node:timers/promises';
import type { PoolView } from '../../api/pools/view';
import type { Page } from '../../api/schemas';
import { ECMS_BIC } from '../../domain/access/parties';
import { required } from '../../domain/collections';
import { Decimal } from '../../domain/money';
import type { InstructionKind } from '../../domain/securities/instruction';
import { writeMessage } from '../../messages/gateway/message';
import { writeInstruction } from '../../messages/securities/instruction';
import { ApiClient } from '../api-client';
import { ISINS } from './assets';
import { CSD, CUSTODIAN, USERS } from './parties';
import type { Tokens } from './world';

const PATIENCE_SECONDS = 90;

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

async function eventually(what: string, signal: AbortSignal, isSo: () => Promise<boolean>): Promise<void> {
  const deadline = Date.now() + PATIENCE_SECONDS * 1000;
  while (!(await isSo())) {
    if (Date.now() > deadline)
      throw new Error(`The demo world has waited ${PATIENCE_SECONDS} s in vain for ${what}`);
    await sleep(50, undefined, { signal });
  }
}

async function play(client: ApiClient, reference: string, deal: Deal, signal: AbortSignal): Promise<void> {
  const [user, kind, account, isin, millions, otherAccount = null] = deal;
  const { now, businessDate } = await client.json<{ now: string; businessDate: string }>('GET', '/api/v1/me');
  const header = {
    from: required(USERS[user], user).party,
    to: ECMS_BIC,
    ncb: null,
    id: reference,
    createdAt: new Date(now).toISOString(),
  };
  const terms = {
    kind,
    account,
    isin,
    quantity: new Decimal(millions).times(1e6),
    settlementDate: businessDate,
  };
  const draft = writeInstruction({ ...terms, reference, otherCsd: CSD, otherParty: CUSTODIAN, otherAccount });
  await client.request('POST', '/a2a/messages', writeMessage(header, draft));
  await eventually(`${reference} to settle`, signal, async () => {
    const { total } = await client.json<Page<unknown>>(
      'GET',
      `/api/v1/instructions?reference=${reference}&status=settled`,
    );
    return total > 0;
  });
}

/**
 * Fills the demo banks' pools the way that real banks would: by messages, through the real processes. A
 * resent message has no second effect, so an interrupted start can simply do it again.
 */
export async function playHistory(url: string, tokens: Tokens, signal: AbortSignal): Promise<void> {
  const as = (user: string): ApiClient => new ApiClient(url, tokens(user));
  for (const [round, deals] of ROUNDS.entries()) {
    await Promise.all(
      deals.map((deal, index) => play(as(deal[0]), `DEMO-${round + 1}-${index + 1}`, deal, signal)),
    );
  }
  await as('alfa-a2a').json('PUT', '/api/v1/pools/DE-ALFA-01/credit-freezings/card-settlement', {
    amount: '25000000',
  });
  await eventually('the credit lines', signal, async () => {
    const { items } = await as('operator').json<Page<PoolView>>('GET', '/api/v1/pools');
    return items.every(({ creditLine }) => creditLine.real === creditLine.suggested);
  });
}
