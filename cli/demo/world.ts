import { hashToken } from '../../activities/access/users';
import { readClock } from '../../activities/day/clock';
import { loadFeed, type FeedName } from '../../activities/reference-data/feeds';
import type { Services } from '../../activities/services';
import { ECMS_BIC } from '../../domain/access/parties';
import type { Actor } from '../../domain/access/scope';
import { berlinInstant, type IsoDate } from '../../domain/dates';
import { Installation, User } from '../../entities';
import { writeRows } from '../../entities/bulk';
import { UserError } from '../user-error';
import { demoAssetFeeds } from './assets';
import { PARTIES_CSV, ROUTES_CSV, USERS } from './parties';

export type Tokens = (user: string) => string;

const OPERATOR: Actor = {
  user: 'operator',
  party: ECMS_BIC,
  partyType: 'operator',
  ncb: null,
  roles: ['operator'],
  dataScope: null,
};

async function pinClock({ database: { manager } }: Services, date: IsoDate): Promise<void> {
  const { id, pinnedTime } = await manager.findOneByOrFail(Installation, {});
  if (pinnedTime !== null) return;
  if (await manager.exists(User)) {
    throw new UserError(
      'DATABASE_URL names a live installation, which a sandbox would give demo users. Unset it, or name an empty database.',
    );
  }
  await manager.update(Installation, { id }, { pinnedTime: berlinInstant(date, '08:00') });
}

/** The demo world's reference data and users. The users come last, so an interrupted start does it all again. */
export async function foundWorld(services: Services, date: IsoDate, tokens: Tokens): Promise<void> {
  const { manager } = services.database;
  await pinClock(services, date);
  if (!(await manager.exists(User))) {
    const feeds = {
      parties: PARTIES_CSV,
      routes: ROUTES_CSV,
      ...demoAssetFeeds((await readClock(manager)).businessDate),
    };
    for (const [kind, csv] of Object.entries(feeds)) {
      // On a list of their own, the demo assets stay when the ECB's list is replaced.
      await loadFeed(services, OPERATOR, kind as FeedName, Buffer.from(csv), { list: 'demo' });
    }
  }
  const users = Object.entries(USERS).map(([id, { party, role }]) => ({
    id,
    party,
    roles: [role],
    tokenHash: hashToken(tokens(id)),
  }));
  await writeRows(manager, User, users, 'update');
}
