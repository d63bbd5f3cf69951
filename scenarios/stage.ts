import { stringify } from 'csv-stringify/sync';
import { randomInt } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { CLM_BIC, ECMS_BIC, T2S_BIC } from '../domain/access/parties';
import { required, unique } from '../domain/collections';
import type { IsoDate } from '../domain/dates';
import type { Setting } from '../messages/templates/template';
import { Client, type Outbound } from './client';
import { Failure } from './failure';
import type { Role } from './format';
import type { Variables } from './variables';

export type Bank = Omit<Setting, 'id' | 'today'>;

/** A bank, and the variables that only a new one has. */
interface Member {
  bank: Bank;
  others: Variables;
}

export interface Clock {
  now: string;
  businessDate: IsoDate;
}

export const OUTSIDERS = {
  t2s: T2S_BIC,
  clm: CLM_BIC,
  csd: 'CSDADEF0XXX',
  tpa: 'TPAALUL0XXX',
  operator: ECMS_BIC,
};

const randomCode = (): string =>
  Array.from({ length: 4 }, () => String.fromCharCode(randomInt(65, 91))).join('');

export const asCsv = (rows: Record<string, unknown>[]): string =>
  stringify(rows, {
    header: true,
    columns: unique(rows.flatMap((row) => Object.keys(row))),
    cast: { boolean: String },
  });

/** What one scenario plays on: its banks, its users and its variables, in a sandbox that others may have used. */
export class Stage {
  readonly variables: Variables = {};
  /** Who has sent which message, by the name that the scenario has for it. */
  readonly sent = new Map<string, { user: Client; id: string }>();
  /** Checked after each step. */
  readonly watchers: (() => void)[] = [];
  readonly cleanUps: (() => unknown)[] = [];
  /** What came before the scenario, or has been dealt with. */
  readonly seen = { messages: new Map<string, number>(), received: new Set<string>(), task: 0, refusals: 0 };
  readonly connectors: { output: () => string; ended: () => Promise<unknown> }[] = [];
  /** By party. */
  private readonly users = new Map<string, Client>();
  private readonly members = new Map<string, Member>();
  private current: Member | undefined;

  constructor(
    readonly operator: Client,
    private readonly file: string,
    readonly connector: string | undefined,
    /** Makes its names its own. */
    readonly code = randomCode(),
  ) {
    this.users.set(OUTSIDERS.operator, operator);
    this.variables.code = code;
  }

  get bank(): Bank {
    return required(this.current, 'The bank').bank;
  }

  admit(name: string, bank: Bank, others: Variables = {}): void {
    this.members.set(name, { bank, others });
    this.variables[name] = bank.bic;
  }

  /** Makes one of its banks the one that the steps and the variables mean. The first by default. */
  turnTo(name?: string): void {
    const member = name === undefined ? [...this.members.values()][0] : this.members.get(name);
    if (!member) throw new Failure(`There is no ${name ?? 'bank'} under "banks"`);
    for (const variable of Object.keys(this.current?.others ?? {}))
      Reflect.deleteProperty(this.variables, variable);
    this.current = member;
    const { bic, riadCode: riad, ncb, pool, account } = member.bank;
    Object.assign(this.variables, { bank: bic, riad, ncb, pool, account }, member.others);
  }

  partyOf(role: Role): string {
    return role === 'bank' ? this.bank.bic : role === 'ncb' ? this.bank.ncb : OUTSIDERS[role];
  }

  /** A user of the scenario's own, which loses its access at the end. */
  async user(role: Role): Promise<Client> {
    const party = this.partyOf(role);
    const known = this.users.get(party);
    if (known) return known;
    const id = `scenario-${this.code.toLowerCase()}-${role}-${this.users.size}`;
    const roles = [role === 'ncb' ? 'ncb-officer' : `${role === 'bank' ? 'counterparty' : role}-a2a`];
    const { token } = await this.operator.call<{ token: string }>('POST', '/users', {
      id,
      party,
      roles,
    });
    this.cleanUps.push(() => this.operator.call('PUT', `/users/${id}`, { roles, active: false }));
    const user = new Client(this.operator.url, token);
    this.users.set(party, user);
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
    return (await this.user(role)).collect(this.seen.messages.get(this.partyOf(role)) ?? 0);
  }

  async repliesTo(name: string): Promise<string[]> {
    const { user, id } = this.sent.get(name) ?? {};
    if (user === undefined) throw new Failure(`No step has sent or received a message with the id ${name}`);
    return (await user.collect(0, id)).map(({ xml }) => xml);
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
