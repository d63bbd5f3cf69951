import { In, IsNull } from 'typeorm';
import { planFirstDay } from '../../activities/day/plan';
import { type FeedName, loadFeed } from '../../activities/feeds/loading';
import type { Services } from '../../activities/ledger/services';
import { transact } from '../../activities/ledger/transaction';
import { hashToken } from '../../api/access/accounts';
import { hashPassword } from '../../api/access/passwords';
import { OPERATOR } from '../../domain/access/scope';
import { berlinInstant, type IsoDate } from '../../domain/dates';
import { DayEvent, Installation, KeyRate, User } from '../../entities';
import { writeRows } from '../../entities/bulk';
import { UserError } from '../user-error';
import { demoAssetFeeds } from './assets';
import { KEY_RATES_CSV } from './credit';
import { PARTIES_CSV, PEOPLE, ROUTES_CSV, USERS } from './parties';

export type Tokens = (user: string) => string;

async function pinClock({ database: { manager } }: Services, date: IsoDate): Promise<void> {
  const { id, pinnedTime } = await manager.findOneByOrFail(Installation, {});
  if (pinnedTime !== null) return;
  if (await manager.exists(User)) {
    throw new UserError(
      'DATABASE_URL names a live installation, which a sandbox would give demo users. Unset it, or name an empty database.',
    );
  }
  await manager.transaction(async (tx) => {
    await tx.clear(DayEvent);
    await tx.update(Installation, { id }, { pinnedTime: berlinInstant(date, '08:00'), businessDate: null });
  });
}

/** The demo world's reference data and users. The users come last, so an interrupted start does it all again. */
export async function foundWorld(services: Services, date: IsoDate, tokens: Tokens): Promise<void> {
  const { manager } = services.database;
  // On a list of their own, the demo assets stay when the ECB's list is replaced.
  const load = (kind: FeedName, csv: string): Promise<unknown> =>
    loadFeed((work) => transact(services, { user: OPERATOR.user }, work), OPERATOR, {
      kind,
      file: Buffer.from(csv),
      options: { list: 'demo' },
      atOnce: true,
    });

  await pinClock(services, date);
  await planFirstDay(services.database);
  if (!(await manager.exists(KeyRate))) await load('key-rates', KEY_RATES_CSV);
  if (!(await manager.exists(User))) {
    const feeds = {
      parties: PARTIES_CSV,
      routes: ROUTES_CSV,
      ...demoAssetFeeds((await services.db.installation.readClock()).businessDate),
    };
    for (const [kind, csv] of Object.entries(feeds)) await load(kind as FeedName, csv);
  }
  const users = Object.entries(USERS).map(([id, { party, role }]) => ({
    id,
    party,
    roles: [role],
    tokenHash: hashToken(tokens(id)),
  }));
  // Roles may have been changed since the last start, and stay. The tokens are those in access.json.
  await writeRows(manager, User, users, 'skip');
  for (const { id, tokenHash } of users) {
    const holders = (await manager.findOneByOrFail(User, { id })).holders.filter(
      ({ secret }) => secret !== 'token',
    );
    await manager.update(User, { id }, { tokenHash, holders });
  }
}

/** Only for those who have none, because a slow hash at every start would be felt. */
export async function givePasswords({ database: { manager } }: Services, passwords: Tokens): Promise<void> {
  const without = await manager.findBy(User, { id: In(PEOPLE.map(({ id }) => id)), passwordHash: IsNull() });
  await Promise.all(
    without.map(async ({ id }) =>
      manager.update(User, { id }, { passwordHash: await hashPassword(passwords(id)) }),
    ),
  );
}
