// The thread that wasm-validator.ts starts. It answers every question, if only with a failure.
import { workerData, type MessagePort } from 'node:worker_threads';
import type { Validator, Verdict } from './validator';
import { loadLibxml } from './wasm-libxml';

export interface ThreadData {
  port: MessagePort;
  hasAnswered: Int32Array;
}

export interface Question {
  schemaFile: string;
  xml: string;
}

export type Answer = Verdict | { failure: string };

const { port, hasAnswered } = workerData as ThreadData;
let validate: Validator | undefined;

async function answerTo({ schemaFile, xml }: Question): Promise<Answer> {
  try {
    validate ??= await loadLibxml();
    return validate(schemaFile, xml);
  } catch (error) {
    return { failure: error instanceof Error ? error.message : String(error) };
  }
}

port.on('message', (question: Question) => {
  void answerTo(question).then((answer) => {
    port.postMessage(answer);
    Atomics.store(hasAnswered, 0, 1);
    Atomics.notify(hasAnswered, 0);
  });
});
