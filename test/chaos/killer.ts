import { setTimeout as sleep } from 'node:timers/promises';
import { recordedProcess } from '../../cli/sandbox/processes';
import { processFileOf } from '../../cli/sandbox/service';
import { Chance, upTo } from '../bench/chance';
import { PARTS } from './installation';
import type { Weather } from './workload';

/** A night is short, so its kills come sooner. */
const LONGEST_PAUSE_MS = { round: 6000, night: 2000 };

/** Shares its kills out over the stretches of a run. Each part is killed once before any is killed again. */
export class Killer {
  readonly kills = new Map(PARTS.map((part) => [part, 0]));
  private readonly chance: Chance;
  private stretch = 0;
  private planned = 0;

  constructor(
    private readonly folder: string,
    private readonly plan: { seed: number; kills: number; stretches: number },
  ) {
    this.chance = new Chance(plan.seed + 1);
  }

  readonly weather: Weather = (kind, work) => {
    const count = Math.ceil((this.plan.kills * ++this.stretch) / this.plan.stretches) - this.planned;
    this.planned += count;
    return Promise.all([
      work,
      this.strike(upTo(count).map(() => this.chance.between(0, LONGEST_PAUSE_MS[kind]))),
    ]);
  };

  private async strike(pauses: number[]): Promise<void> {
    for (const pause of pauses) {
      await sleep(pause);
      const fewest = Math.min(...this.kills.values());
      const part = this.chance.pick(PARTS.filter((each) => this.kills.get(each) === fewest));
      while (!this.kill(part)) await sleep(100);
      this.kills.set(part, fewest + 1);
    }
  }

  /** False while it is still down from the last time. */
  private kill(part: string): boolean {
    const pid = recordedProcess(processFileOf(this.folder, part));
    try {
      return pid !== undefined && process.kill(pid, 'SIGKILL');
    } catch {
      return false;
    }
  }
}
