import type { Actor } from '../../domain/access/scope';
import { MESSAGE_RULES } from '../../domain/rules';
import { InboundFile, InboundMessage } from '../../entities';
import { writeRows } from '../../entities/bulk';
import { CLAIMS_FILE, headerForClaimsPage } from '../../messages/claims/file';
import { describeFault, FaultyMessage, type Fault } from '../../messages/fault';
import {
  openEnvelope,
  standaloneXml,
  type Delivery,
  type MessageParts,
} from '../../messages/gateway/envelope';
import { NO_REFERENCE, referenceIn, writeFaultReport } from '../../messages/gateway/fault-report';
import { contentHash, newMessageId, validateMessage, type Message } from '../../messages/gateway/message';
import { knownTypeOf, type ValidationOptions } from '../../messages/gateway/profiles';
import { parseXml } from '../../messages/xml/parse';
import type { Services } from '../services';
import { transact, type Transaction } from '../transaction';
import { admit } from './admission';

/** What became of one message. A `repeated` one is stored already, and has no second effect. */
export interface Arrival {
  reference: string;
  status: 'accepted' | 'repeated' | 'rejected';
  faults: Fault[];
}

/** Returns the new row's id, or nothing for a resend. */
async function store(
  tx: Transaction,
  actor: Actor,
  { header, document }: Message,
  raw: Buffer,
): Promise<number | undefined> {
  const hash = contentHash(document);
  const [inserted] = await tx.manager.query<{ id: number }[]>(
    `INSERT INTO inbound_message (sender, message_id, type, user_id, received_at, content_hash, raw)
     VALUES ($1, $2, $3, $4, $5, $6, $7) ON CONFLICT DO NOTHING RETURNING id`,
    [header.from, header.id, header.type, actor.user, tx.time.now, hash, raw],
  );
  if (inserted) return inserted.id;
  if (
    await tx.manager.existsBy(InboundMessage, {
      sender: header.from,
      messageId: header.id,
      contentHash: hash,
    })
  ) {
    return undefined;
  }
  const cause = `BizMsgIdr ${header.id} has been used for a message with other content`;
  throw new FaultyMessage({ rule: MESSAGE_RULES.uniqueId, cause, path: '/AppHdr/BizMsgIdr' });
}

/** The A2A gateway's way in, for one user. */
export class Inbox {
  constructor(
    private readonly services: Services,
    private readonly actor: Actor,
    private readonly validation: ValidationOptions,
  ) {}

  /** Whatever it reports as accepted is stored durably, together with the wake-up that will process it. */
  async receive(body: Buffer): Promise<Arrival[]> {
    try {
      const root = parseXml(body);
      if (knownTypeOf(root) === CLAIMS_FILE && root.name === 'Document') {
        const parts = { header: headerForClaimsPage(root, this.actor.party), document: root };
        return [await this.receiveMessage(parts, body)];
      }
      const delivery = openEnvelope(root, this.validation);
      if (delivery.kind === 'message') return [await this.receiveMessage(delivery.parts, body)];
      return await this.receiveFile(delivery, contentHash(root), body);
    } catch (error) {
      return [this.rejected(NO_REFERENCE, error)];
    }
  }

  private async receiveMessage(parts: MessageParts, raw: Buffer): Promise<Arrival> {
    const { actor, services } = this;
    const reference = referenceIn(parts.header);
    try {
      const message = validateMessage(parts, this.validation);
      const receiver = admit(message.header, actor);
      const status = await transact(services, { user: actor.user, messageId: reference }, async (tx) => {
        const inboxId = await store(tx, actor, message, raw);
        if (inboxId === undefined) return 'repeated';
        await receiver.receive(tx, { ...message, inboxId, actor });
        return 'accepted';
      });
      services.metrics.received.inc({ status });
      services.log.info(`message.${status}`, {
        messageId: reference,
        type: message.header.type,
        from: actor.party,
      });
      return { reference, status, faults: [] };
    } catch (error) {
      return this.rejected(reference, error);
    }
  }

  private async receiveFile(
    file: Delivery & { kind: 'file' },
    hash: string,
    raw: Buffer,
  ): Promise<Arrival[]> {
    const { party, ncb, user } = this.actor;
    const arrivals: Arrival[] = [];
    for (const parts of file.members)
      arrivals.push(await this.receiveMessage(parts, Buffer.from(standaloneXml(parts))));

    const rejected = arrivals.filter(({ status }) => status === 'rejected');
    if (rejected.length === arrivals.length) return arrivals;

    // The file as a whole is answered with 202, so its faulty members are reported through the outbox, once.
    await transact(this.services, { user, messageId: file.id }, async (tx) => {
      const row = { sender: party, contentHash: hash, fileId: file.id, receivedAt: tx.time.now, raw };
      if ((await writeRows(tx.manager, InboundFile, [row], 'skip')) === 0) return;
      for (const member of rejected) {
        const id = newMessageId();
        tx.send(
          { to: party, ncb, id, inReplyTo: member.reference, outcome: 'refused' },
          writeFaultReport(id, [member]),
        );
      }
    });
    return arrivals;
  }

  private rejected(reference: string, error: unknown): Arrival {
    if (!(error instanceof FaultyMessage)) throw error;
    const { faults } = error;
    this.services.metrics.received.inc({ status: 'rejected' });
    this.services.log.info('message.rejected', {
      messageId: reference,
      from: this.actor.party,
      faults: faults.map(describeFault),
    });
    return { reference, status: 'rejected', faults };
  }
}
