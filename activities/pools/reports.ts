import { Any } from 'typeorm';
import type { Actor } from '../../domain/access/scope';
import { indexBy } from '../../domain/collections';
import { MESSAGE_RULES } from '../../domain/rules';
import { Pool } from '../../entities';
import { FaultyMessage } from '../../messages/fault';
import { newMessageId } from '../../messages/gateway/message';
import { familyOf } from '../../messages/gateway/profiles';
import { readReportRequest, writePoolReport, type ReportQuery } from '../../messages/pools/pool-report';
import { ownersOfReadablePools } from '../access/scope';
import type { Inbound } from '../gateway/receiver';
import type { Transaction } from '../transaction';

function refuse(cause: string): never {
  throw new FaultyMessage({ rule: MESSAGE_RULES.knownReport, cause });
}

function poolsOf(tx: Transaction, actor: Actor, readable: Pool[], query: ReportQuery): Pool[] {
  const { type = 'colr.016', party = actor.party, date = tx.time.businessDate } = query;
  if (familyOf(type) !== 'colr.016') refuse(`There is no report ${type}; the pool position is colr.016`);
  if (date !== tx.time.businessDate)
    refuse(`The pool position is reported for the business date ${tx.time.businessDate} only`);

  const named = query.pools.map(
    (id) => readable.find((pool) => pool.id === id) ?? refuse(`The sender may read no pool ${id}`),
  );
  const pools =
    named.length > 0 ? named : readable.filter((pool) => party === pool.counterparty || party === pool.ncb);
  return pools.length > 0 ? pools : refuse(`The sender may read no pool of ${party}`);
}

/** A report changes nothing, so it is written as the request is stored: one colr.016 for each pool. */
export async function receiveReportRequest(
  tx: Transaction,
  { actor, header, document }: Inbound,
): Promise<void> {
  const counterparty = Any(await ownersOfReadablePools(tx.manager, actor));
  const readable = await tx.manager.find(Pool, { where: { counterparty }, order: { id: 'ASC' } });
  const asked = readReportRequest(document).flatMap((query) => poolsOf(tx, actor, readable, query));
  const pools = [...indexBy(asked, ({ id }) => id).values()];
  for (const pool of pools) {
    const [id, outcome] = [newMessageId(), pool === pools.at(-1) ? ('done' as const) : undefined];
    tx.send(
      { to: actor.party, ncb: pool.ncb, id, inReplyTo: header.id, outcome },
      writePoolReport(id, pool, tx.time),
    );
  }
}
