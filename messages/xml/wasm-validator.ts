import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads';
import { PACKAGE_ROOT } from '../package-root';
import type { Validator, Verdict } from './validator';
import type { Answer, Question, ThreadData } from './wasm-thread';

/** A thread runs compiled code, even when this file runs from the source. */
const THREAD_FILE = join(PACKAGE_ROOT, 'dist', 'messages', 'xml', 'wasm-thread.js');

/** Far more than the largest message takes. It ends the wait for a thread that has died. */
const ANSWER_WITHIN_MS = 60_000;

/** WebAssembly's memory never shrinks, so the thread is replaced after a text of this length. */
const LARGE_TEXT = 8_000_000;

/**
 * libxml2-wasm can only be loaded asynchronously, and validation is synchronous. So it lives in a thread,
 * for whose answers the caller blocks as it would for a native call.
 */
class ValidatingThread {
  private readonly channel = new MessageChannel();
  private readonly hasAnswered = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  private readonly worker: Worker;

  constructor() {
    const workerData: ThreadData = { port: this.channel.port2, hasAnswered: this.hasAnswered };
    this.worker = new Worker(THREAD_FILE, { workerData, transferList: [workerData.port], execArgv: [] });
    // By the time that this event is heard, `ask` has reported the silence.
    this.worker.on('error', () => undefined).unref();
  }

  ask(question: Question): Verdict {
    Atomics.store(this.hasAnswered, 0, 0);
    this.channel.port1.postMessage(question);
    // The call to wake up from the last question may come this late.
    while (Atomics.load(this.hasAnswered, 0) === 0) {
      if (Atomics.wait(this.hasAnswered, 0, 0, ANSWER_WITHIN_MS) === 'timed-out')
        throw new Error(`libxml2-wasm has not answered in ${ANSWER_WITHIN_MS / 1000} seconds`);
    }
    const answer = receiveMessageOnPort(this.channel.port1)?.message as Answer;
    if ('failure' in answer) throw new Error(answer.failure);
    return answer;
  }

  end(): void {
    void this.worker.terminate();
  }
}

export function loadWasmValidator(): Validator {
  if (!existsSync(THREAD_FILE)) throw new Error(`${THREAD_FILE} is missing`);
  let thread: ValidatingThread | undefined;

  return (schemaFile, xml) => {
    thread ??= new ValidatingThread();
    let isFitForMore = false;
    try {
      const verdict = thread.ask({ schemaFile, xml });
      isFitForMore = xml.length < LARGE_TEXT;
      return verdict;
    } finally {
      // After a failure, nothing is known of the state of its memory.
      if (!isFitForMore) {
        thread.end();
        thread = undefined;
      }
    }
  };
}
