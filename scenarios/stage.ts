import { randomInt } from 'node:crypto';
import { dirname, resolve } from 'node:path';
import { readFileSync } from 'node:fs';
import { stringify } from 'csv-stringify/sync';
import { CLM_BIC, ECMS_BIC, T2S_BIC } from '../domain/access/parties';
import { required, unique } from '../domain/collections';
import type { IsoDate } from '../domain/dates';
import type { Setting } from '../messages/templates/template';
import { Client, type Outbound } from './client';
import { Failure } from './failure';
import type { Role } from './format';
import type { Variables } from './variables';

export type Bank = Omit<Setting, 'id' | 'today'>;

export interface Clock {
  now: string;
  businessDate: IsoDate;
}

const OUTSIDERS = { t2s: T2S_BIC, clm: CLM_BIC, csd: 'CSDADEF0XXX', tpa: 'TPAALUL0XXX', operator: ECMS_BIC };

export const asCsv = (rows: Record<string, unknown>[]): string =>
  stringify(rows, {
    header: true,
    columns: unique(rows.flatMap((row) => Object.keys(row))),
    cast: { boolean: String },
  });

/** What one scenario plays on: its bank, its users and its variables, in a sandbox that others may have used. */
export class Stage {
  /** Makes its names its own. */
  readonly code = Array.from({ length: 4 }, () => String.fromCharCode(randomInt(65, 91))).join('');
  readonly variables: Variables = { code: this.code };
  /** Who has sent which message, by the name that the scenario has for it. */
  readonly sent = new Map<string, { role: Role; id: string }>();
  /** Checked after each step. */
  readonly watchers: (() => void)[] = [];
  readonly cleanUps: (() => unknown)[] = [];
  /** What came before the scenario, or has been dealt with. */
  readonly seen = { messages: new Map<Role, number>(), received: new Set<string>(), task: 0 };
  private readonly users = new Map<Role, Client>();
  private ownBank: Bank | undefined;

  constructor(
    readonly operator: Client,
    private readonly file: string,
    readonly connector: string | undefined,
  ) {
    this.users.set('operator', operator);
  }

  get bank(): Bank {
    return required(this.ownBank, 'The bank');
  }

  set bank(bank: Bank) {
    const { bic, riadCode: riad, ncb, pool, account } = bank;
    this.ownBank = bank;
    Object.assign(this.variables, { bank: bic, riad, ncb, pool, account });
  }

  partyOf(role: Role): string {
    return role === 'bank' ? this.bank.bic : role === 'ncb' ? this.bank.ncb : OUTSIDERS[role];
  }

  /** A user of the scenario's own, which loses its access at the end. */
  async user(role: Role): Promise<Client> {
    const known = this.users.get(role);
    if (known) return known;
    const id = `scenario-${this.code.toLowerCase()}-${role}`;
    const roles = [role === 'ncb' ? 'ncb-officer' : `${role === 'bank' ? 'counterparty' : role}-a2a`];
    const { token } = await this.operator.call<{ token: string }>('POST', '/users', {
      id,
      party: this.partyOf(role),
      roles,
    });
    this.cleanUps.push(() => this.operator.call('PUT', `/users/${id}`, { roles, active: false }));
    const user = new Client(this.operator.url, token);
    this.users.set(role, user);
    return user;
  }

  clock(): Promise<Clock> {
    return this.operator.call('GET', '/sandbox/clock');
  }

  moveClock(to: string): Promise<Clock> {
    return this.operator.call('POST', '/sandbox/clock', { to });
  }

  /** Returns once all that can proceed has done so, which is why no expectation has to wait. */
  async rest(): Promise<void> {
    await this.moveClock((await this.clock()).now);
  }

  async messagesTo(role: Role): Promise<Outbound[]> {
    return (await this.user(role)).collect(this.seen.messages.get(role) ?? 0);
  }

  async repliesTo(name: string): Promise<string[]> {
    const { role, id } = this.sent.get(name) ?? {};
    if (role === undefined) throw new Failure(`No step has sent or received a message with the id ${name}`);
    return (await (await this.user(role)).collect(0, id)).map(({ xml }) => xml);
  }

  /** A path counts from the scenario's own folder. */
  readFile(path: string): Buffer {
    try {
      return readFileSync(resolve(dirname(this.file), path));
    } catch (error) {
      throw new Failure(`${path} cannot be read: ${(error as Error).message}`);
    }
  }
}
