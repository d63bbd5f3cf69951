import { Counter, Histogram, Registry } from 'prom-client';

/** What this process has done. No label names a bank, because anybody may read them. */
export class Metrics {
  readonly registry = new Registry();
  private readonly registers = [this.registry];

  readonly received = new Counter({
    name: 'ecms_messages_received_total',
    help: 'Messages that have come in, by what became of them',
    labelNames: ['status'],
    registers: this.registers,
  });

  readonly sent = new Counter({
    name: 'ecms_messages_sent_total',
    help: 'Messages written to an outbox',
    labelNames: ['type'],
    registers: this.registers,
  });

  readonly steps = new Histogram({
    name: 'ecms_step_duration_seconds',
    help: "Time for one step of a workflow, waiting for its pool's lock included",
    labelNames: ['step', 'outcome'],
    buckets: [0.005, 0.02, 0.05, 0.2, 1, 5, 30],
    registers: this.registers,
  });

  /** For a thread, which hands what it has counted to its process. */
  async takeCounts(): Promise<Counted> {
    const [{ values: received }, { values: sent }] = await Promise.all([
      this.received.get(),
      this.sent.get(),
    ]);
    this.received.reset();
    this.sent.reset();
    return { received, sent };
  }

  addCounts(counted: Counted): void {
    for (const { labels, value } of counted.received) this.received.inc(labels, value);
    for (const { labels, value } of counted.sent) this.sent.inc(labels, value);
  }
}

export type Counted = Record<
  'received' | 'sent',
  { labels: Partial<Record<'status' | 'type', string | number>>; value: number }[]
>;
