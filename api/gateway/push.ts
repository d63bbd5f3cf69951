import { createHmac, randomBytes } from 'node:crypto';
import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { MoreThan } from 'typeorm';
import type { Services } from '../../activities/ledger/services';
import type { Transaction } from '../../activities/ledger/transaction';
import type { Actor } from '../../domain/access/scope';
import { abortingAfter } from '../../domain/deadlines';
import { OutboundMessage } from '../../entities';

const ANSWER_WITHIN_MS = 10_000;
const LOOK_EVERY_MS = 200;
const LEASE = "interval '30 seconds'";

/** Why messages may not be pushed there, if they may not. A host is allowed as `name` or `name:port`. */
export function objectionToPushUrl(text: string, allowedHosts: readonly string[]): string | undefined {
  const url = URL.parse(text);
  if (!url || !['http:', 'https:'].includes(url.protocol))
    return 'The URL must begin with https:// or http://';
  if (url.username || url.password) return 'The URL must not hold a user or a password';
  return allowedHosts.includes(url.host) ? undefined : `The operator has not allowed the host ${url.host}`;
}

/** Pushes what follows `after`, or only what is new. Returns the secret that signs it. A null URL ends pushing. */
export async function registerPush(
  tx: Transaction,
  { party: recipient, user }: Actor,
  url: string | null,
  after: number | undefined,
): Promise<string | null> {
  const secret = url === null ? null : randomBytes(32).toString('base64url');
  // A deactivation then comes wholly before this, or after it and ends it.
  await tx.db.query('SELECT FROM party_user WHERE id = $1 FOR SHARE', [user]);
  await tx.db.query(
    `INSERT INTO delivery (recipient, url, secret, set_by, pushed)
     VALUES ($1, $2, $3, $5, least($4, coalesce((SELECT last_sequence FROM mailbox WHERE recipient = $1), 0)))
     ON CONFLICT (recipient) DO UPDATE SET (url, secret, set_by, pushed, failures, last_failure, not_before)
       = ($2, $3, $5, excluded.pushed, 0, NULL, now())`,
    [recipient, url, secret, after ?? null, user],
  );
  tx.record({ party: recipient, action: 'push.set', subject: recipient, details: { url } });
  return secret;
}

/** Messages must not go on flowing to a user whose access has been taken away. */
export async function endPushOf({ db }: Transaction, user: string): Promise<void> {
  await db.query('UPDATE delivery SET url = NULL, secret = NULL WHERE set_by = $1', [user]);
}

interface Target {
  recipient: string;
  url: string;
  secret: string;
  pushed: number;
}

/** The lease keeps other workers away, so that a recipient gets one message at a time, in order. */
const LEASE_DUE_TARGETS = `
  WITH leased AS (
    UPDATE delivery SET not_before = now() + ${LEASE} FROM mailbox
    WHERE mailbox.recipient = delivery.recipient AND url IS NOT NULL AND pushed < last_sequence AND not_before <= now()
    RETURNING delivery.*
  ) SELECT * FROM leased`;

const IS_REGISTERED = 'SELECT FROM delivery WHERE recipient = $1 AND secret = $2';

const NOTE_SUCCESS = `
  UPDATE delivery SET pushed = $3, failures = 0, last_failure = NULL, not_before = now() + ${LEASE}
  WHERE recipient = $1 AND secret = $2`;

const NOTE_FAILURE = `
  UPDATE delivery SET failures = failures + 1, last_failure = $3, not_before = now() + interval '1 second' * 2 ^ least(failures, 8)
  WHERE recipient = $1 AND secret = $2`;

/** Delivers at least once. Each recipient has its own line, so a slow one holds up nobody else. */
export class Pusher {
  private readonly stopping = new AbortController();
  private readonly lines = new Set<Promise<void>>();
  private readonly running: Promise<void>;

  constructor(
    private readonly services: Services,
    private readonly allowedHosts: readonly string[],
  ) {
    setMaxListeners(0, this.stopping.signal);
    this.running = allowedHosts.length > 0 ? this.run() : Promise.resolve();
  }

  async stop(): Promise<void> {
    this.stopping.abort();
    await this.running;
    await Promise.all(this.lines);
  }

  private async run(): Promise<void> {
    const { database, log } = this.services;
    const complain = (error: unknown): void => void log.debug('Pushing has been interrupted', { error });
    while (!this.stopping.signal.aborted) {
      for (const target of await database.query<Target[]>(LEASE_DUE_TARGETS).catch(() => [])) {
        const line: Promise<void> = this.pushAll(target)
          .catch(complain)
          .finally(() => this.lines.delete(line));
        this.lines.add(line);
      }
      await sleep(LOOK_EVERY_MS);
    }
  }

  private async pushAll(target: Target): Promise<void> {
    const { database, db } = this.services;
    const { recipient, secret, pushed } = target;
    const where = { recipient, sequence: MoreThan(pushed) };
    const messages = await db.outbox.find({
      where,
      order: { sequence: 'ASC' },
      take: 100,
    });
    // The registration may have ended since the lease, and these messages have come after that.
    if ((await database.query<unknown[]>(IS_REGISTERED, [recipient, secret])).length === 0) return;
    for (const message of messages) {
      const failure = objectionToPushUrl(target.url, this.allowedHosts) ?? (await this.post(target, message));
      const [, isStillRegistered] = await database.query<[unknown, number]>(
        failure ? NOTE_FAILURE : NOTE_SUCCESS,
        [recipient, secret, failure ?? message.sequence],
      );
      if (failure || !isStillRegistered) return;
    }
    await database.query('UPDATE delivery SET not_before = now() WHERE recipient = $1 AND secret = $2', [
      recipient,
      secret,
    ]);
  }

  /** Returns what went wrong, if anything did. */
  private async post(
    { url, secret }: Target,
    { sequence, type, xml }: OutboundMessage,
  ): Promise<string | undefined> {
    const timestamp = String(Math.floor(Date.now() / 1000));
    const signature = createHmac('sha256', secret).update(`${timestamp}.${sequence}.${xml}`).digest('hex');
    const headers = {
      'content-type': 'application/xml',
      'ecms-sequence': String(sequence),
      'ecms-type': type,
      'ecms-timestamp': timestamp,
      'ecms-signature': signature,
    };
    try {
      return await abortingAfter(ANSWER_WITHIN_MS, [this.stopping.signal], async (signal) => {
        // A redirect could lead to a host that is not allowed.
        const response = await fetch(url, { method: 'POST', body: xml, headers, redirect: 'manual', signal });
        await response.body?.cancel();
        return response.ok ? undefined : `It answered ${response.status}`;
      });
    } catch (error) {
      return String((error as Error).cause ?? error);
    }
  }
}
