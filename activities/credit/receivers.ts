import { grantOf } from '../../domain/access/roles';
import type { Actor } from '../../domain/access/scope';
import type { RequestKind } from '../../domain/credit/checks';
import { POOL_RULES, refusal, type Refusal, ruleReasonFor } from '../../domain/rules';
import { type PoolRequest, readPoolRequest, writeRequestAnswer } from '../../messages/credit/request';
import { newMessageId } from '../../messages/gateway/message';
import { findPool } from '../access/scope';
import { ALREADY_DONE, changePools } from '../ledger/change-pools';
import type { Ledger } from '../ledger/ledger';
import type { Inbound, Receiver } from '../ledger/receiver';
import type { Transaction } from '../ledger/transaction';
import { receiveReportOfClm, refuseBody } from './clm-reports';
import { receivePaymentAnswers } from './payment-answers';
import { setCreditFreezing, setLimits, setMaximumCreditLine } from './pool-settings';
import { requestCredit } from './requests';

type Setting = Exclude<PoolRequest, { kind: RequestKind }>;

async function applySetting(ledger: Ledger, actor: Actor, setting: Setting): Promise<Refusal | undefined> {
  if (setting.kind === 'credit-freezing') return setCreditFreezing(ledger, actor, setting);
  if (setting.kind === 'maximum-credit-line') {
    setMaximumCreditLine(ledger, actor, setting.pool, setting.amount);
    return undefined;
  }
  if (grantOf(actor.roles, 'limits:set') !== 'two-eyes')
    return refusal(POOL_RULES.mayChange, `User ${actor.user} may not set limits`);
  setLimits(ledger, setting.pool, {
    relativeLimitPercent: setting.relativeLimitPercent,
    absoluteLimit: setting.absoluteLimit,
  });
  return undefined;
}

/** A request that moves money gets a workflow. A setting is one short change, and is applied as it is stored. */
async function receivePoolRequest(tx: Transaction, inbound: Inbound): Promise<void> {
  const { actor, header, inboxId } = inbound;
  const request = readPoolRequest(inbound.document) ?? refuseBody(inbound);
  const pool = await findPool(tx.db, actor, request.pool, 'change');
  const answer = (refused: Refusal | undefined): void => {
    const [id, reasons] = [newMessageId(), refused ? [ruleReasonFor(refused)] : []];
    const draft = writeRequestAnswer(id, {
      reference: request.reference,
      status: refused ? 'rejected' : 'completed',
      reasons,
    });
    tx.send(
      { to: actor.party, ncb: actor.ncb, id, inReplyTo: header.id, outcome: refused ? 'refused' : 'done' },
      draft,
    );
  };

  if (pool?.closedOn !== null) {
    answer(
      refusal(
        POOL_RULES.ownPool,
        pool ? `Pool ${pool.id} is closed` : `The sender has no pool ${request.pool}`,
      ),
    );
    return;
  }
  if (
    request.kind === 'marginal-lending' ||
    request.kind === 'early-repayment' ||
    request.kind === 'contingency-lending'
  ) {
    await requestCredit(tx, { actor, messageId: header.id }, pool, request);
    return;
  }
  const refused = await changePools(tx, { key: `message/${inboxId}`, pools: [pool.id] }, (ledger) =>
    applySetting(ledger, actor, request),
  );
  if (refused !== ALREADY_DONE) answer(refused);
}

export const CREDIT_RECEIVERS: Receiver[] = [
  { family: 'camt.998', privilege: 'credit:manage', receive: receivePoolRequest },
  { family: 'camt.998', privilege: 'clm:report', receive: receiveReportOfClm },
  { family: 'pacs.002', privilege: 'clm:report', receive: receivePaymentAnswers },
];
