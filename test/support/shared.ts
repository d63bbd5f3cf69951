import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';

/** The ECB's data and ISO's schemas are not ours to ship, so they lie beside the checkout. */
export const sharedPath = (path = '') => resolve(__dirname, '../../../shared', path);
export const hasShared = existsSync(sharedPath());
export const shared = (path) => readFileSync(sharedPath(path));
export const describeWithShared = hasShared ? describe : describe.skip;

export const examplePath = (path) => resolve(__dirname, '../../examples', path);
export const example = (path) => readFileSync(examplePath(path), 'utf8');
