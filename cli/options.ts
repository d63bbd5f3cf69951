import { InvalidArgumentError } from 'commander';

export function wholeNumber(most: number, least = 0): (text: string) => number {
  return (text) => {
    if (!/^\d+$/.test(text) || Number(text) > most || Number(text) < least)
      throw new InvalidArgumentError(
        `Give a whole number ${least > 0 ? `from ${least} ` : ''}up to ${most}.`,
      );
    return Number(text);
  };
}
