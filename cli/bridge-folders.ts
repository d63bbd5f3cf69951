import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { sync } from './files';

/** A file that is younger may still be being written. */
const QUIET_MS = 500;

/**
 * The two folders of a bridge. A reply is first written under a hidden name, then the fact that it is due is made
 * lasting, and only then does it appear. So after a kill it appears once, even if the connector has taken others away.
 */
export class BridgeFolders {
  private readonly own: string;

  constructor(
    private readonly input: string,
    private readonly output: string,
  ) {
    this.own = join(output, '.bridge');
    for (const folder of [join(input, 'sent'), this.own]) mkdirSync(folder, { recursive: true });
    for (const name of readdirSync(this.own).filter((each) => each.endsWith('.xml'))) {
      const [, sequence, source] = /^(\d+)-|^refused-\w+-(.*)\.xml$/.exec(name) ?? [];
      const isDue =
        source === undefined ? Number(sequence) <= this.collected() : !existsSync(join(input, source));
      if (isDue) this.publish(name);
      else rmSync(join(this.own, name));
    }
  }

  /** In the order of their names. It stops at one that is not at rest, which keeps that order. */
  filesToSend(): string[] {
    const names = readdirSync(this.input, { withFileTypes: true })
      .filter((entry) => entry.isFile() && !/^\.|\.(tmp|part)$/i.test(entry.name))
      .map(({ name }) => name)
      .sort();
    const busy = names.findIndex(
      (name) =>
        Math.abs(
          Date.now() - (statSync(join(this.input, name), { throwIfNoEntry: false })?.mtimeMs ?? Date.now()),
        ) < QUIET_MS,
    );
    return busy < 0 ? names : names.slice(0, busy);
  }

  read(name: string): Buffer {
    return readFileSync(join(this.input, name));
  }

  /** `refusal` is the admi.007 that the ECMS has answered with. */
  markAsSent(name: string, refusal?: string): void {
    const stamp = Date.now().toString(36);
    const reply = `refused-${stamp}-${name}.xml`;
    if (refusal !== undefined) this.stage(reply, refusal);
    renameSync(join(this.input, name), join(this.input, 'sent', `${stamp}-${name}`));
    sync(this.input);
    if (refusal !== undefined) this.publish(reply);
  }

  collected(): number {
    const file = join(this.own, 'collected');
    return existsSync(file) ? Number(readFileSync(file, 'utf8')) : 0;
  }

  deliver(sequence: number, type: string, xml: string): void {
    const name = `${String(sequence).padStart(10, '0')}-${type}.xml`;
    this.stage(name, xml);
    this.stage('collected.new', String(sequence));
    renameSync(join(this.own, 'collected.new'), join(this.own, 'collected'));
    sync(this.own);
    this.publish(name);
  }

  private stage(name: string, text: string): void {
    writeFileSync(join(this.own, name), text, { flush: true });
  }

  private publish(name: string): void {
    renameSync(join(this.own, name), join(this.output, name));
  }
}
