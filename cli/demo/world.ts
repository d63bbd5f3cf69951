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
import { largeAssetFeeds } from './large-assets';
import { LARGE_PARTIES_CSV, LARGE_PEOPLE, LARGE_USERS } from './large-world';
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

/** On a list of their own, the demo assets stay when the ECB's list is replaced. */
export const DEMO_LISTS = { small: 'demo', large: 'demo-large' };

export function loadDemoFeed(
  services: Services,
  kind: FeedName,
  csv: string,
  { atOnce = true, list = DEMO_LISTS.small } = {},
): Promise<unknown> {
  return loadFeed((work) => transact(services, { user: OPERATOR.user }, work), OPERATOR, {
    kind,
    file: Buffer.from(csv),
    options: { list },
    atOnce,
  });
}

export const usersOf = (isLarge: boolean): typeof USERS => ({ ...USERS, ...(isLarge && LARGE_USERS) });
export const peopleOf = (isLarge: boolean): typeof PEOPLE => [...(isLarge ? LARGE_PEOPLE : []), ...PEOPLE];

/** The demo world's reference data and users. The users come last, so an interrupted start does it all again. */
export async function foundWorld(
  services: Services,
  date: IsoDate,
  tokens: Tokens,
  isLarge = false,
): Promise<void> {
  const { manager } = services.database;
  const loadAll = async (feeds: Partial<Record<FeedName, string>>, list?: string): Promise<void> => {
    for (const [kind, csv] of Object.entries(feeds))
      await loadDemoFeed(services, kind as FeedName, csv, { list });
  };

  await pinClock(services, date);
  await planFirstDay(services.database);
  const { businessDate } = await services.db.installation.readClock();
  if (!(await manager.exists(KeyRate))) await loadAll({ 'key-rates': KEY_RATES_CSV });
  if (!(await manager.exists(User)))
    await loadAll({ parties: PARTIES_CSV, routes: ROUTES_CSV, ...demoAssetFeeds(businessDate) });
  if (isLarge && !(await manager.existsBy(User, { id: In(Object.keys(LARGE_USERS)) })))
    await loadAll({ parties: LARGE_PARTIES_CSV, ...largeAssetFeeds(businessDate) }, DEMO_LISTS.large);

  const users = Object.entries(usersOf(isLarge)).map(([id, { party, role }]) => ({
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
export async function givePasswords(
  { database: { manager } }: Services,
  passwords: Tokens,
  isLarge = false,
): Promise<void> {
  const without = await manager.findBy(User, {
    id: In(peopleOf(isLarge).map(({ id }) => id)),
    passwordHash: IsNull(),
  });
  await Promise.all(
    without.map(async ({ id }) =>
      manager.update(User, { id }, { passwordHash: await hashPassword(passwords(id)) }),
    ),
  );
}
