import { randomUUID } from 'node:crypto';
import { TEMPLATES } from '../../messages/templates';
import { writeFromTemplate } from '../../messages/templates/template';
import { Client, type Outbound } from '../../scenarios/client';
import type { Bank } from '../../scenarios/stage';
import { bankAt, FIRST_DAY, isinAt } from './eurosystem';
import type { Sandbox } from './sandbox';

interface Reply extends Outbound {
  inReplyTo: string | null;
  outcome: string | null;
}

/** A bank's connector: it sends, and collects by one long poll while it waits for anything. */
export class Sender {
  private readonly waiting = new Map<string | null, (last: Reply) => void>();
  private after = 0;
  private isCollecting = false;

  private constructor(
    readonly bank: Bank,
    readonly client: Client,
  ) {}

  static async of(sandbox: Sandbox, index: number): Promise<Sender> {
    const bank = bankAt(index);
    const user = { id: `bench-${index}`, party: bank.bic, roles: ['counterparty-a2a'] };
    const { token } = await sandbox.as('operator').call<{ token: string }>('POST', '/users', user);
    return new Sender(bank, new Client(sandbox.access.url, token));
  }

  write(asset: number, id = randomUUID().slice(0, 18)): string {
    return writeFromTemplate(
      TEMPLATES.mobilise,
      { isin: isinAt(asset), quantity: '1000000' },
      { ...this.bank, id, today: FIRST_DAY },
    );
  }

  async send(xml: string): Promise<void> {
    const { status, text } = await this.client.request('POST', '/a2a/messages', xml);
    if (status !== 202) throw new Error(`A mobilisation was answered with ${status}: ${text}`);
  }

  /** From the request to the sese.025. */
  async mobilise(asset: number): Promise<void> {
    const id = randomUUID().slice(0, 18);
    const ending = new Promise<Reply>((resolve) => this.waiting.set(id, resolve));
    const collected = Promise.race([ending, this.collect().then(() => ending)]);
    const [last] = await Promise.all([collected, this.send(this.write(asset, id))]);
    if (!last.type.startsWith('sese.025')) throw new Error(`A mobilisation has not settled: ${last.xml}`);
  }

  private async collect(): Promise<void> {
    if (this.isCollecting) return;
    this.isCollecting = true;
    while (this.waiting.size > 0) {
      const { text } = await this.client.request('GET', `/a2a/messages?after=${this.after}&wait=60`);
      const { messages } = JSON.parse(text) as { messages: Reply[] };
      if (messages.length === 0) throw new Error(`${this.bank.bic} has heard nothing for a minute`);
      for (const reply of messages) {
        this.after = reply.sequence;
        if (reply.outcome === null) continue;
        this.waiting.get(reply.inReplyTo)?.(reply);
        this.waiting.delete(reply.inReplyTo);
      }
    }
    this.isCollecting = false;
  }
}
