import { createHmac, randomBytes } from 'node:crypto';
import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { MoreThan } from 'typeorm';
import type { Services } from '../../activities/ledger/services';
import type { Transaction } from '../../activities/ledger/transaction';
import type { Actor } from '../../domain/access/scope';
import { abortingAfter } from '../../domain/deadlines';
import type { OutboundMessage } from '../../entities';
import type { PushTarget } from '../../entities/gateway/push-queries';

const ANSWER_WITHIN_MS = 10_000;
const LOOK_EVERY_MS = 200;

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
  await tx.db.users.holdStill(user);
  await tx.db.pushes.register({ recipient, url, secret, after, user });
  tx.record({ party: recipient, action: 'push.set', subject: recipient, details: { url } });
  return secret;
}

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
    const { db, log } = this.services;
    const complain = (error: unknown): void => void log.debug('Pushing has been interrupted', { error });
    while (!this.stopping.signal.aborted) {
      for (const target of await db.pushes.leaseDue().catch(() => [])) {
        const line: Promise<void> = this.pushAll(target)
          .catch(complain)
          .finally(() => this.lines.delete(line));
        this.lines.add(line);
      }
      await sleep(LOOK_EVERY_MS);
    }
  }

  private async pushAll(target: PushTarget): Promise<void> {
    const { db } = this.services;
    const { recipient, pushed } = target;
    const where = { recipient, sequence: MoreThan(pushed) };
    const messages = await db.outbox.find({
      where,
      order: { sequence: 'ASC' },
      take: 100,
    });
    // The registration may have ended since the lease, and these messages have come after that.
    if (!(await db.pushes.isRegistered(target))) return;
    for (const message of messages) {
      const failure = objectionToPushUrl(target.url, this.allowedHosts) ?? (await this.post(target, message));
      if (failure) return db.pushes.noteFailure(target, failure);
      if (!(await db.pushes.noteSuccess(target, message.sequence))) return;
    }
    await db.pushes.endLease(target);
  }

  /** Returns what went wrong, if anything did. */
  private async post(
    { url, secret }: PushTarget,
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
