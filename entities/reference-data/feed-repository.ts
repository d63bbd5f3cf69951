import { RowRepository } from '../repository';
import type { Feed } from './feed';
import { type ContentName, FEED_CONTENTS, type FeedEntry } from './feed-contents';

export class FeedRepository extends RowRepository<Feed> {
  /** One at a time, so that each is checked against all that came before it. */
  async takeTurn(): Promise<void> {
    await this.query("SELECT pg_advisory_xact_lock(hashtext('ecms feeds'))");
  }

  /** Of those that wait for the start of day. */
  async oldestWaiting(): Promise<Feed | undefined> {
    return (
      await this.select('SELECT * FROM feed WHERE waiting_file IS NOT NULL ORDER BY arrival LIMIT 1', [])
    )[0];
  }

  /** Whatever changes an asset, a price, a factor, a rate, a schedule or the guards has a row here, with a number that is never used again. */
  version(): Promise<string> {
    return this.value("SELECT count(*) || '/' || sum(arrival) FROM feed WHERE waiting_file IS NULL");
  }

  contentsOf(kind: ContentName, within: string[]): Promise<FeedEntry[]> {
    const sql = FEED_CONTENTS[kind];
    return this.query(sql, sql.includes('$1') ? [within] : []);
  }
}
