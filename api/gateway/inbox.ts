import type { Receiver } from '../../activities/ledger/receiver';
import {
  forgetRefusal,
  isInfrastructure,
  recordRefusal,
  ReportedRefusal,
  reportRefusal,
} from '../../activities/ledger/refused-messages';
import type { Services } from '../../activities/ledger/services';
import { type Origin, transact, type Transaction } from '../../activities/ledger/transaction';
import type { Actor } from '../../domain/access/scope';
import { pagesOf, required } from '../../domain/collections';
import { MESSAGE_RULES } from '../../domain/rules';
import { CLAIMS_FILE, headerForClaimsPage } from '../../messages/claims/file';
import { describeFault, type Fault, FaultyMessage } from '../../messages/fault';
import { isTrueAt } from '../../messages/fields';
import {
  type Delivery,
  type MessageParts,
  openEnvelope,
  standaloneXml,
} from '../../messages/gateway/envelope';
import {
  NO_REFERENCE,
  referenceIn,
  type RejectedMessage,
  writeFaultReport,
} from '../../messages/gateway/fault-report';
import { contentHash, type Message, newMessageId, validateMessage } from '../../messages/gateway/message';
import { knownTypeOf, type ValidationOptions } from '../../messages/gateway/profiles';
import { parseXml } from '../../messages/xml/parse';
import { admit } from './admission';

/** What became of one message. A `repeated` one is stored already, and has no second effect. */
export interface Arrival {
  reference: string;
  status: 'accepted' | 'repeated' | 'rejected';
  faults: Fault[];
  /** What the strict profile would refuse. */
  warnings: Fault[];
  report?: ReportedRefusal['report'];
}

interface Checked {
  message: Message & { warnings: Fault[] };
  /** Its sender has said that it may have come before. */
  mayBeResent: boolean;
  raw: Buffer;
  receiver: Receiver;
}

const MESSAGES_A_TRANSACTION = 25;

/** Returns the new row's id, or nothing for a resend. */
async function store(
  tx: Transaction,
  actor: Actor,
  { header, document }: Message,
  raw: Buffer,
): Promise<number | undefined> {
  const hash = contentHash(document);
  const id = await tx.db.inbox.addIfNew({
    ...{ sender: header.from, messageId: header.id, type: header.type },
    ...{ userId: actor.user, receivedAt: tx.time.now, contentHash: hash, raw },
  });
  if (id !== undefined) return id;
  if (
    await tx.db.inbox.existsBy({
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
  private readonly validation: ValidationOptions;

  constructor(
    private readonly services: Services,
    private readonly actor: Actor,
    validation: ValidationOptions,
  ) {
    this.validation = { ...validation, isStrict: actor.profile === 'strict' };
  }

  /** Whatever it reports as accepted is stored durably, together with the wake-up that will process it. */
  async receive(body: Buffer): Promise<Arrival[]> {
    const { actor, services } = this;
    const arrivals = await this.open(body);
    const refused = arrivals.filter(({ status }) => status === 'rejected');
    if (refused.length === 0) return arrivals;
    // Otherwise the answer is the admi.007, or the file has reported its members.
    const needsLetter = this.validation.isStrict && refused.length === arrivals.length;
    await transact(services, { user: actor.user }, async (tx) => {
      for (const arrival of refused) {
        const { reference, faults, report } = arrival;
        if (needsLetter) this.sendFaultReport(tx, arrival);
        if (report) await report(tx);
        else if (isInfrastructure(actor)) reportRefusal(tx, actor, reference, faults);
        else recordRefusal(tx, actor, reference, faults);
      }
    });
    return arrivals;
  }

  private async open(body: Buffer): Promise<Arrival[]> {
    try {
      const root = parseXml(body);
      if (knownTypeOf(root) === CLAIMS_FILE && root.name === 'Document') {
        const parts = {
          header: headerForClaimsPage(root, this.actor.party),
          document: root,
          isHeaderMadeUp: true,
        } as const;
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
    return required((await this.receiveAll([this.check(parts, raw)]))[0], 'An arrival');
  }

  private check(parts: MessageParts, raw: Buffer): Checked | Arrival {
    try {
      const message = validateMessage(parts, this.validation);
      const mayBeResent = parts.isHeaderMadeUp ?? isTrueAt(parts.header, 'PssblDplct');
      return { message, mayBeResent, raw, receiver: admit(message.header, this.actor) };
    } catch (error) {
      return this.rejected(referenceIn(parts.header), error);
    }
  }

  /** In one transaction where their receivers allow it. If that fails, each stands alone. */
  private async receiveAll(members: (Checked | Arrival)[]): Promise<Arrival[]> {
    const storeAlone = async (member: Checked | Arrival): Promise<Arrival[]> =>
      'status' in member
        ? [member]
        : this.storeTogether([member]).catch((error: unknown) => [
            this.rejected(member.message.header.id, error),
          ]);
    const sharing = members.flatMap((member) =>
      'receiver' in member && member.receiver.onlyStores ? member : [],
    );
    const together =
      members.length > 1 &&
      sharing.length === members.length &&
      (await this.storeTogether(sharing).catch(() => false as const));
    if (together) return together;
    const arrivals: Arrival[] = [];
    for (const member of members) arrivals.push(...(await storeAlone(member)));
    return arrivals;
  }

  private async storeTogether(members: Checked[]): Promise<Arrival[]> {
    const { actor, services } = this;
    const origin: Origin = { user: actor.user };
    const stored = await transact(services, origin, async (tx) => {
      const statuses: (Checked['message'] & { status: Arrival['status'] })[] = [];
      for (const { message, mayBeResent, raw, receiver } of members) {
        origin.messageId = message.header.id;
        const inboxId = await store(tx, actor, message, raw);
        if (inboxId !== undefined) await receiver.receive(tx, { ...message, inboxId, actor });
        if (inboxId !== undefined && isInfrastructure(actor)) forgetRefusal(tx, actor, message.header.id);
        if (inboxId === undefined && this.validation.isStrict && !mayBeResent) {
          const faults = [
            {
              rule: MESSAGE_RULES.notResent,
              cause: 'It has come before, and has no second effect',
              path: '/AppHdr/BizMsgIdr',
            },
          ];
          // The first has an outcome of its own.
          this.sendFaultReport(tx, { reference: message.header.id, faults }, false);
        }
        statuses.push({ ...message, status: inboxId === undefined ? 'repeated' : 'accepted' });
      }
      if (members.length > 1) delete origin.messageId;
      return statuses;
    });
    return stored.map(({ header: { id, type }, status, warnings }) => {
      services.metrics.received.inc({ status });
      services.log.info(`message.${status}`, { messageId: id, type, from: actor.party });
      return { reference: id, status, faults: [], warnings };
    });
  }

  private async receiveFile(
    file: Delivery & { kind: 'file' },
    hash: string,
    raw: Buffer,
  ): Promise<Arrival[]> {
    const { party, user } = this.actor;
    const arrivals: Arrival[] = [];
    for (const page of pagesOf(file.members, MESSAGES_A_TRANSACTION))
      arrivals.push(
        ...(await this.receiveAll(page.map((parts) => this.check(parts, Buffer.from(standaloneXml(parts)))))),
      );
    const rejected = arrivals.filter(({ status }) => status === 'rejected');
    if (rejected.length === arrivals.length) return arrivals;

    // The file as a whole is answered with 202, so its faulty members are reported through the outbox, once.
    await transact(this.services, { user, messageId: file.id }, async (tx) => {
      const row = { sender: party, contentHash: hash, fileId: file.id, receivedAt: tx.time.now, raw };
      if ((await tx.db.inboundFiles.write([row], 'skip')) === 0) return;
      for (const member of rejected) this.sendFaultReport(tx, member);
    });
    return arrivals;
  }

  private sendFaultReport(tx: Transaction, rejected: RejectedMessage, isFinal = true): void {
    const [{ party: to, ncb }, id] = [this.actor, newMessageId()];
    const inReplyTo = rejected.reference;
    tx.send(
      { to, ncb, id, inReplyTo, outcome: isFinal ? 'refused' : undefined },
      writeFaultReport(id, [rejected]),
    );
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
    return {
      reference,
      status: 'rejected',
      faults,
      warnings: [],
      ...(error instanceof ReportedRefusal && { report: error.report }),
    };
  }
}
