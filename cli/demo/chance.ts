import { createHash } from 'node:crypto';

/** From 0 to below 1, and always the same for the same words, in whatever order the draws are made. */
export const drawFor = (...words: (string | number)[]): number =>
  createHash('sha256').update(words.join('/')).digest().readUInt32BE() / 2 ** 32;
