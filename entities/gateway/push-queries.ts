import { Queries } from '../repository';

const LEASE = "interval '30 seconds'";

/** The lease keeps other workers away, so that a recipient gets one message at a time, in order. */
const LEASE_DUE_TARGETS = `
  WITH leased AS (
    UPDATE delivery SET not_before = now() + ${LEASE} FROM mailbox
    WHERE mailbox.recipient = delivery.recipient AND url IS NOT NULL AND pushed < last_sequence AND not_before <= now()
    RETURNING delivery.*
  ) SELECT * FROM leased`;

const NOTE_SUCCESS = `
  UPDATE delivery SET pushed = $3, failures = 0, last_failure = NULL, not_before = now() + ${LEASE}
  WHERE recipient = $1 AND secret = $2`;

const NOTE_FAILURE = `
  UPDATE delivery SET failures = failures + 1, last_failure = $3, not_before = now() + interval '1 second' * 2 ^ least(failures, 8)
  WHERE recipient = $1 AND secret = $2`;

interface Registration {
  recipient: string;
  url: string | null;
  secret: string | null;
  after: number | undefined;
  user: string;
}

export interface PushTarget {
  recipient: string;
  url: string;
  secret: string;
  pushed: number;
}

export class PushQueries extends Queries {
  /** Pushing begins behind `after`, or with what is new. A null URL ends it. */
  async register({ recipient, url, secret, after, user }: Registration): Promise<void> {
    await this.query(
      `INSERT INTO delivery (recipient, url, secret, set_by, pushed)
       VALUES ($1, $2, $3, $5, least($4, coalesce((SELECT last_sequence FROM mailbox WHERE recipient = $1), 0)))
       ON CONFLICT (recipient) DO UPDATE SET (url, secret, set_by, pushed, failures, last_failure, not_before)
         = ($2, $3, $5, excluded.pushed, 0, NULL, now())`,
      [recipient, url, secret, after ?? null, user],
    );
  }

  /** Messages must not go on flowing to a user whose access has been taken away. */
  async endThoseSetBy(user: string): Promise<void> {
    await this.query('UPDATE delivery SET url = NULL, secret = NULL WHERE set_by = $1', [user]);
  }

  leaseDue(): Promise<PushTarget[]> {
    return this.query(LEASE_DUE_TARGETS);
  }

  isRegistered({ recipient, secret }: PushTarget): Promise<boolean> {
    return this.hasRows('SELECT FROM delivery WHERE recipient = $1 AND secret = $2', [recipient, secret]);
  }

  /** False if the registration has ended meanwhile. */
  async noteSuccess({ recipient, secret }: PushTarget, sequence: number): Promise<boolean> {
    const [, updated] = await this.query<[unknown, number]>(NOTE_SUCCESS, [recipient, secret, sequence]);
    return updated > 0;
  }

  async noteFailure({ recipient, secret }: PushTarget, failure: string): Promise<void> {
    await this.query(NOTE_FAILURE, [recipient, secret, failure]);
  }

  async endLease({ recipient, secret }: PushTarget): Promise<void> {
    await this.query('UPDATE delivery SET not_before = now() WHERE recipient = $1 AND secret = $2', [
      recipient,
      secret,
    ]);
  }
}
