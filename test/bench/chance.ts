import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import { required } from '../../domain/collections';

/** The same draws for the same seed. */
export class Chance {
  private readonly generator;

  constructor(seed: number) {
    this.generator = xoroshiro128plus(seed);
    // Its first draws follow a small seed too closely.
    this.generator.jump();
  }

  between(least: number, most: number): number {
    return uniformInt(this.generator, least, most);
  }

  percent(likelihood: number): boolean {
    return this.between(1, 100) <= likelihood;
  }

  pick<Item>(items: readonly Item[]): Item {
    return required(items[this.between(0, items.length - 1)], 'Something to pick');
  }
}

export const upTo = (count: number): number[] => Array.from({ length: count }, (_, index) => index);

/** Like AAB, for a BIC. */
export const lettersOf = (number: number): string =>
  [2, 1, 0].map((place) => String.fromCharCode(65 + (Math.floor(number / 26 ** place) % 26))).join('');
